/** What the sources offer now, set against what is locked and against what the manifest allows. */
@NullMarked
package dev.skill.operations.upstream;

import org.jspecify.annotations.NullMarked;
