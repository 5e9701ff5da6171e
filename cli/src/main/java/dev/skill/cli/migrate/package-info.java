/** Moving in from other tools. */
@NullMarked
package dev.skill.cli.migrate;

import org.jspecify.annotations.NullMarked;
