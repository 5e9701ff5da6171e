package dev.skill.checks.hooks;

import dev.skill.core.Digest;
import dev.skill.core.files.Folders;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The notes that hooks keep of a project's turns, one for each session. */
public record TurnNotes(HookFolder folder, Path root) {
    /**
     * How the project stood when a session's last turn started or stopped.
     *
     * @param changedFiles how many files differed from the commit then
     * @param open the files for which the model was last sent back
     */
    public record Checkpoint(
            String session,
            Instant time,
            Optional<String> commit,
            int changedFiles,
            boolean stopped,
            int sentBack,
            List<String> open) {}

    /** What follows a session's name in the name of its note for the project at {@code root}. */
    static String ending(Path root) {
        return "-" + Digest.sha256(root.toString()).hex().substring(0, 12) + ".json";
    }

    /** Newest first. */
    public List<Checkpoint> list() {
        return files().flatMap(file -> Turn.read(file).stream()
                        .map(turn -> new Checkpoint(
                                Folders.name(file).replaceFirst("-\\w+-\\w+\\.json$", ""),
                                turn.snapshot().time(),
                                turn.snapshot().head(),
                                turn.snapshot().marks().size(),
                                turn.stopped(),
                                turn.sentBack(),
                                turn.open())))
                .sorted(Comparator.comparing(Checkpoint::time).reversed())
                .toList();
    }

    /** Deletes the notes that were last written before then, with their copies of files, and returns how many. */
    public int deleteBefore(Instant time) {
        List<Path> old = files().filter(file -> file.toFile().lastModified() <= time.toEpochMilli())
                .toList();
        for (Path note : old) {
            Folders.delete(Path.of(note + ".files"));
            Folders.delete(note);
        }
        return old.size();
    }

    private Stream<Path> files() {
        String ending = ending(root);
        return Folders.list(folder.sessions()).stream()
                .filter(file -> Folders.name(file).endsWith(ending));
    }
}
