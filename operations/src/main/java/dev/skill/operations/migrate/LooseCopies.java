package dev.skill.operations.migrate;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.client.migrate.InstalledCopy;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.Limits;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Skills of no known source in agents' own folders. Each moves into the store as a hand-written one, and leaves a link behind. */
final class LooseCopies {

    private final SortedMap<String, Path> moving = new TreeMap<>();
    private final List<SkippedEntry> unmapped = new ArrayList<>();

    LooseCopies(List<InstalledCopy> copies, Project project, Limits limits) {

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

    /** A skill's old place gets a link, whichever agents are chosen. */
    void moveIntoStore(Plan plan) {
        moving.values().forEach(plan::adopt);
    }

    private static boolean isSame(InstalledCopy copy, Path other, Limits limits) {
        return Fingerprint.of(copy.files(limits))
                .hash()
                .equals(Fingerprint.of(FolderReader.read(other, limits, PathRules::isLitter))
                        .hash());
    }
}
