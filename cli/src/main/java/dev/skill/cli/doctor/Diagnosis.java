package dev.skill.cli.doctor;

import dev.skill.core.SkillException;
import java.util.List;
import java.util.Locale;

/** One thing that was looked at. All but what is in order has a remedy among its hints. */
record Diagnosis(Status status, String code, String message, List<String> details, List<String> hints) {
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
        return new Diagnosis(Status.OK, "ok", message, List.of(), List.of());
    }

    static Diagnosis skipped(String message) {
        return new Diagnosis(Status.SKIPPED, "skipped", message, List.of(), List.of());
    }

    static Diagnosis of(Status status, String code, String message, String remedy) {
        return new Diagnosis(status, code, message, List.of(), List.of(remedy));
    }

    static Diagnosis of(Status status, SkillException error, String remedyIfNone) {
        return new Diagnosis(
                status,
                error.code(),
                error.getMessage(),
                error.details(),
                error.hints().isEmpty() ? List.of(remedyIfNone) : error.hints());
    }

    Diagnosis withDetails(List<String> lines) {
        return new Diagnosis(status, code, message, lines, hints);
    }

    /** The faults; or if there are none, that all is in order. */
    static List<Diagnosis> orOk(List<Diagnosis> faults, String message) {
        return faults.isEmpty() ? List.of(ok(message)) : faults;
    }
}
