/** Plans, applies and verifies what a lock puts on disk. {@link dev.skill.installer.Installer} is the place to start. */
@NullMarked
package dev.skill.installer;

import org.jspecify.annotations.NullMarked;
