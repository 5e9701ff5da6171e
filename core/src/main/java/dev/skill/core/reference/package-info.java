/**
 * Finds the paths by which a skill's files refer to the rest of their package, and makes them work where the skill is installed.
 *
 * <p>A lock holds the hash of the result, so what this package makes of a given package is the definition of the repair
 * {@code references}. Once that is released, other behaviour needs a repair of another name.
 */
@NullMarked
package dev.skill.core.reference;

import org.jspecify.annotations.NullMarked;
