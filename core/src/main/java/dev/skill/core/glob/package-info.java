/** The one matcher for patterns with wildcards: checks' files, ignore files, the policy and agents' settings. */
@NullMarked
package dev.skill.core.glob;

import org.jspecify.annotations.NullMarked;
