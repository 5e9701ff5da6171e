package dev.skill.checks.tasks;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A piece of work that an agent reported.
 *
 * @param agent the adapter's id; empty if the client is none that we know
 * @param claim how the agent says it ended; nothing while it is open
 * @param failing the checks that found problems at the end of the claim's turn; nothing if none ran then
 */
public record AgentTask(
        String id,
        Instant started,
        String agent,
        String description,
        String type,
        List<String> notes,
        Optional<Claim> claim,
        Optional<List<String>> failing) {

    /** An agent's own word on a task. */
    public enum Ending {
        SUCCESS,
        PARTIAL,
        FAILURE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code confidence} is the chance, from 0 to 1, that the work is right. */
    public record Claim(Instant time, Ending outcome, double confidence) {}

    public boolean claimsSuccess() {
        return claim.filter(made -> made.outcome() == Ending.SUCCESS).isPresent();
    }

    /** {@code open}, {@code partial} or {@code failure}; for a claimed success {@code confirmed}, {@code refuted} or {@code unchecked}. */
    public String state() {
        return claimsSuccess()
                ? failing.map(checks -> checks.isEmpty() ? "confirmed" : "refuted")
                        .orElse("unchecked")
                : claim.map(made -> made.outcome().toString()).orElse("open");
    }

    AgentTask noted(String note) {
        return new AgentTask(
                id,
                started,
                agent,
                description,
                type,
                Stream.concat(notes.stream(), Stream.of(note)).toList(),
                claim,
                failing);
    }

    AgentTask ended(String by, Claim made) {
        return new AgentTask(id, started, by, description, type, notes, Optional.of(made), failing);
    }

    AgentTask checked(List<String> checks) {
        return new AgentTask(id, started, agent, description, type, notes, claim, Optional.of(checks));
    }
}
