/** The install that every change to a project goes through, with its gates. {@link dev.skill.operations.install.Install} is the place to start. */
@NullMarked
package dev.skill.operations.install;

import org.jspecify.annotations.NullMarked;
