package dev.skill.operations.migrate;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.client.migrate.InstalledCopy;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Skills of no known source in agents' own folders. Each moves into the store as a hand-written one, and leaves a link behind. */
final class LooseCopies {
    private final Project project;
    private final SortedMap<String, Path> moving = new TreeMap<>();
    private final List<SkippedEntry> unmapped = new ArrayList<>();

    LooseCopies(List<InstalledCopy> copies, Project project, Limits limits) {
        this.project = project;
        for (InstalledCopy copy : copies) {
            Path place = project.store().resolve(copy.name());
            Path rival = Files.exists(place, NOFOLLOW_LINKS) ? place : moving.putIfAbsent(copy.name(), copy.folder());
            if (rival != null && !isSame(copy, rival, limits)) {
                unmapped.add(new SkippedEntry(
                        copy.name(),
                        project.display(copy.folder()),
                        "it differs from `" + project.display(rival) + "`, and is left as it is"));
            }
        }
    }

    List<String> names() {
        return List.copyOf(moving.keySet());
    }

    List<SkippedEntry> unmapped() {
        return unmapped;
    }

    /** Whether there was anything to move. A skill's old place gets its link at once, whichever agents are chosen. */
    boolean moveIntoStore() {
        moving.forEach((name, from) -> {
            Path to = project.store().resolve(name);
            try {
                Folders.create(project.store());
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                try {
                    Files.createSymbolicLink(
                            from, requireNonNull(from.getParent()).relativize(to));
                } catch (IOException e) {
                    Files.move(to, from, StandardCopyOption.ATOMIC_MOVE);
                    throw e;
                }
            } catch (IOException e) {
                throw SkillException.io("move", from, e);
            }
        });
        return !moving.isEmpty();
    }

    private static boolean isSame(InstalledCopy copy, Path other, Limits limits) {
        return Fingerprint.of(copy.files(limits))
                .hash()
                .equals(Fingerprint.of(FolderReader.read(other, limits, PathRules::isLitter))
                        .hash());
    }
}
