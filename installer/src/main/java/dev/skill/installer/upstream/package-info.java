/** What the sources offer now, set against what is locked and against what the manifest allows. */
@NullMarked
package dev.skill.installer.upstream;

import org.jspecify.annotations.NullMarked;
