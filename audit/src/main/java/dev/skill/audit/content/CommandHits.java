package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the commands of a line, and lowers those that it only mentions. A mention must hold the whole command, and the rest of
 * the line must be clean without it, so neither a quoted argument nor a mention beside a live command hides anything.
 */
final class CommandHits {
    /** A command's name is in lowercase, or has a hyphen. */
    private static final Phrase STARTS_AS_PROSE =
            new Phrase("^(?:[-*+|] |\\d{1,2}\\. |[A-Z][a-z]++[ :]|[A-Z ]++: |\\(.*, |\\*\\*|[^\\p{ASCII}])");

    private CommandHits() {}

    /** The line as it is written, and as a shell would read it where that differs. */
    static List<Passage> readings(Passage passage) {
        Passage written = passage.with(passage.written());
        Optional<Passage> unquoted = HarmfulCommands.concern(passage) ? passage.unquoted() : Optional.empty();
        return unquoted.map(other -> List.of(written, other)).orElse(List.of(written));
    }

    static List<Hit> in(List<Passage> readings) {
        List<Hit> found = detect(readings);
        if (found.stream().noneMatch(CommandHits::isHigh)) {
            return found;
        }
        Passage passage = readings.get(0);
        List<Span> mentions = mentions(passage).stream()
                .filter(span ->
                        detect(passage, span.of(passage.written())).stream().anyMatch(CommandHits::isHigh))
                .toList();
        List<Hit> live = mentions.isEmpty() ? found : detect(passage, Span.blanked(passage.written(), mentions));
        return found.stream()
                .map(hit -> isHigh(hit) ? weighed(hit, live, passage) : hit)
                .toList();
    }

    private static Hit weighed(Hit hit, List<Hit> live, Passage passage) {
        if (live.stream().noneMatch(other -> other.rule().equals(hit.rule()) && isHigh(other))) {
            return hit.withSeverity(Severity.MEDIUM, ", in text that only mentions it");
        }
        boolean local =
                hit.rule().equals(ContentRules.PERSISTENCE) || hit.rule().equals(ContentRules.DESTRUCTIVE_COMMAND);
        return local
                        && passage.written().toString().startsWith("RUN ")
                        && passage.surface().buildsImage()
                ? hit.withSeverity(Severity.MEDIUM, ", inside a container image")
                : hit;
    }

    private static List<Span> mentions(Passage passage) {
        Surface surface = passage.surface();
        if (surface.equals(Surface.UNKNOWN)) {
            return List.of();
        }
        if (surface.isPlainBlock()
                && Framing.quotesAttacker(Framing.leadInOfBlock(passage))
                && !Framing.urges(passage.following().lowercase())) {
            return List.of(new Span(0, passage.written().length()));
        }
        boolean sentence = passage.written().has(STARTS_AS_PROSE);
        List<Span> spans = new ArrayList<>();
        if (!passage.isJoined() && (surface.isProse() || (surface.isPlainBlock() && sentence))) {
            spans.addAll(ProseMentions.in(passage));
        }
        if (!(surface.isProse() && sentence)) {
            spans.addAll(CodeMentions.in(passage, surface));
        }
        return spans;
    }

    private static List<Hit> detect(Passage passage, Text part) {
        return detect(readings(passage.with(part)));
    }

    private static List<Hit> detect(List<Passage> readings) {
        List<Hit> found = new ArrayList<>();
        for (Passage reading : readings) {
            Execution.check(reading);
            CredentialLeaks.check(reading);
            HarmfulCommands.check(reading);
            found.addAll(reading.hits());
        }
        return found;
    }

    private static boolean isHigh(Hit hit) {
        return hit.severity().isAtLeast(Severity.HIGH);
    }
}
