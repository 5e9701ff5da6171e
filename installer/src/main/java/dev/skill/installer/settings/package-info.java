/** Plans our entries in agents' settings files, which are the user's, so that a change can be undone to the byte. */
@NullMarked
package dev.skill.installer.settings;

import org.jspecify.annotations.NullMarked;
