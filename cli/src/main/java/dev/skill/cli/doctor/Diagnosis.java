package dev.skill.cli.doctor;

import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import java.util.List;
import java.util.Locale;

/** One thing that was looked at. All but what is in order has a remedy among its hints. */
record Diagnosis(Status status, String code, Message message, List<String> details, List<Message> hints) {
    /** Only a problem fails the command. */
    enum Status {
        OK,
        SKIPPED,
        WARNING,
        PROBLEM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Diagnosis ok(String message) {
        return new Diagnosis(Status.OK, "ok", Message.of(message), List.of(), List.of());
    }

    static Diagnosis skipped(Object... message) {
        return new Diagnosis(Status.SKIPPED, "skipped", Message.of(message), List.of(), List.of());
    }

    static Diagnosis of(Status status, String code, String message, Object... remedy) {
        return new Diagnosis(status, code, Message.of(message), List.of(), List.of(Message.of(remedy)));
    }

    static Diagnosis of(Status status, SkillException error, Object... remedyIfNone) {
        return new Diagnosis(
                status,
                error.code(),
                Message.of(error.getMessage()),
                error.details(),
                error.hints().isEmpty() ? List.of(Message.of(remedyIfNone)) : error.hints());
    }

    Diagnosis withDetails(List<String> lines) {
        return new Diagnosis(status, code, message, lines, hints);
    }

    /** The faults; or if there are none, that all is in order. */
    static List<Diagnosis> orOk(List<Diagnosis> faults, String message) {
        return faults.isEmpty() ? List.of(ok(message)) : faults;
    }
}
