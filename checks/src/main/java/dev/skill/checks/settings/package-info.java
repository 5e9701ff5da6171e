/** Changes agents' settings files, which are the user's, so that the change can be undone to the byte. */
@NullMarked
package dev.skill.checks.settings;

import org.jspecify.annotations.NullMarked;
