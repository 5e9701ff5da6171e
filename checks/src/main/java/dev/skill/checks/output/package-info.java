/** Reads what tools print. A diagnostic's file is as the tool wrote it, and is empty where the tool named none. */
@NullMarked
package dev.skill.checks.output;

import org.jspecify.annotations.NullMarked;
