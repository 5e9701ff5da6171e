/** The command that runs a registry. */
@NullMarked
package dev.skill.cli.serve;

import org.jspecify.annotations.NullMarked;
