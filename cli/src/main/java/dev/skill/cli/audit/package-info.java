/** The commands that tell what skills can do, and the gate that installs pass. */
@NullMarked
package dev.skill.cli.audit;

import org.jspecify.annotations.NullMarked;
