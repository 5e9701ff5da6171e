/** The commands for adapting what is installed: patches, links to working copies, and turning skills off. */
@NullMarked
package dev.skill.cli.living;

import org.jspecify.annotations.NullMarked;
