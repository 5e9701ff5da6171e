/** The commands that run packages' checks. */
@NullMarked
package dev.skill.cli.checks;

import org.jspecify.annotations.NullMarked;
