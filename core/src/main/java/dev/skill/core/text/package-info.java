/** Text as people save it, and text that is safe to show. */
@NullMarked
package dev.skill.core.text;

import org.jspecify.annotations.NullMarked;
