/** The install that every change to a project goes through, with its gates. */
@NullMarked
package dev.skill.operations.install;

import org.jspecify.annotations.NullMarked;
