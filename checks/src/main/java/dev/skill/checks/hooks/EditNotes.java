package dev.skill.checks.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The files that a session's edit tools wrote since its last stop: a time, a tab, a path and a NUL for each. */
final class EditNotes {
    private final Path file;

    /** What was noted, and when the first of it was. */
    record Taken(Set<Path> files, Optional<Instant> first) {}

    EditNotes(HookFolder folder, String session) {
        this.file = folder.fileOf(session, ".edits");
    }

    void add(List<Path> edited) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path path : edited) {
            text.append(System.currentTimeMillis()).append('\t').append(path).append('\0');
        }
        HookFolder.append(file, text.toString());
    }

    /** Reads the notes and clears them. They are moved aside first, so that one added meanwhile is kept. */
    Taken take() throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        Optional<Instant> first = Optional.empty();
        if (Files.exists(file)) {
            Path aside = Files.move(file, Folders.temporarySibling(file));
            for (String note : new String(Files.readAllBytes(aside), UTF_8).split("\0", -1)) {
                if (note.matches("(?s)\\d{1,18}\t.+")) {
                    int tab = note.indexOf('\t');
                    files.add(Path.of(note.substring(tab + 1)));
                    if (first.isEmpty()) {
                        first = Optional.of(Instant.ofEpochMilli(Long.parseLong(note.substring(0, tab))));
                    }
                }
            }
            Files.delete(aside);
        }
        return new Taken(files, first);
    }
}
