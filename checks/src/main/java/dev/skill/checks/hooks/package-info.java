/**
 * What happens when an agent calls {@code agent-skill hook AGENT EVENT}.
 *
 * <p>An edit is reported many times a turn, and the JVM's start-up is its whole cost. So {@code HookFolder}, {@code
 * EditNotes}, {@code EditHook} and {@code HookLog} use no lambda, stream, regular expression or JSON tree.
 */
@NullMarked
package dev.skill.checks.hooks;

import org.jspecify.annotations.NullMarked;
