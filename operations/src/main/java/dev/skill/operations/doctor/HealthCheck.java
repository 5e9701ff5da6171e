package dev.skill.operations.doctor;

import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import java.util.List;
import java.util.Locale;

/** One thing that was looked at. All but what is in order has a remedy among its hints. */
public record HealthCheck(Status status, String code, Message message, List<String> details, List<Message> hints) {
    /** Only a problem fails the command. */
    public enum Status {
        OK,
        SKIPPED,
        WARNING,
        PROBLEM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static HealthCheck ok(String message) {
        return new HealthCheck(Status.OK, "ok", Message.of(message), List.of(), List.of());
    }

    static HealthCheck skipped(Object... message) {
        return new HealthCheck(Status.SKIPPED, "skipped", Message.of(message), List.of(), List.of());
    }

    static HealthCheck warning(String code, String message, Object... remedy) {
        return of(Status.WARNING, code, message, remedy);
    }

    static HealthCheck of(Status status, String code, String message, Object... remedy) {
        return new HealthCheck(status, code, Message.of(message), List.of(), List.of(Message.of(remedy)));
    }

    static HealthCheck of(Status status, SkillException error, Object... remedyIfNone) {
        return new HealthCheck(
                status,
                error.code(),
                Message.of(error.getMessage()),
                error.details(),
                error.hints().isEmpty() ? List.of(Message.of(remedyIfNone)) : error.hints());
    }

    HealthCheck withDetails(List<String> lines) {
        return new HealthCheck(status, code, message, lines, hints);
    }

    /** The faults; or if there are none, that all is in order. */
    static List<HealthCheck> orOk(List<HealthCheck> faults, String message) {
        return faults.isEmpty() ? List.of(ok(message)) : faults;
    }
}
