/** Careful access to real files: text in any encoding, atomic replacement, deletion that never follows a link, and locks between processes. */
@NullMarked
package dev.skill.core.files;

import org.jspecify.annotations.NullMarked;
