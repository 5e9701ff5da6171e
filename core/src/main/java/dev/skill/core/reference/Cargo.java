package dev.skill.core.reference;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The files from outside a skill that travel with it. Limits are checked as each is taken, before it is read. */
final class Cargo {
    /** The most files of a folder that is taken on a guess, or because a carried file names it. */
    private static final int MOST_GUESSED = 200;

    private final PackageFiles files;
    private final String home;
    private final Limits limits;
    private final Map<String, Entry.File> taken = new LinkedHashMap<>();
    private final Set<String> places = new HashSet<>();
    private final Set<String> leftOut;
    private final SortedSet<String> lacks = new TreeSet<>();
    private int count;
    private long bytes;

    Cargo(PackageFiles files, String home, FileTree own, Set<String> leftOut, Limits limits) {
        this.leftOut = leftOut;
        this.files = files;
        this.home = home;
        this.limits = limits;
        own.files().values().forEach(this::count);
    }

    /** Under their paths in the package. */
    Map<String, Entry.File> taken() {
        return taken;
    }

    /** The skills that are left out, and of which a file was wanted. */
    SortedSet<String> lacks() {
        return lacks;
    }

    /** Whether it is a file that was taken, or a folder with one in it. */
    boolean has(String path) {
        return places.contains(path);
    }

    /** The file, or those of the folder, that may travel. A folder that is only a {@code guess} must be small and hold no skill. */
    List<String> contents(String path, boolean guess) {
        String real = files.real(path).orElse(path);
        if (files.isFile(real)) {
            return fileAt(path).isPresent() ? List.of(path) : List.of();
        }
        // A plugin's root is wanted for what it has beside its skills.
        boolean around = TreePaths.isWithin(home, real);
        int skip = real.isEmpty() ? 0 : real.length() + 1;
        List<String> inside = files.tree().within(real).keySet().stream()
                .filter(file -> !around || !(file.startsWith(".", skip) || files.isInSkill(file)))
                .map(file -> TreePaths.join(path, file.substring(skip)))
                .filter(file -> fileAt(file).isPresent())
                .limit(guess || around ? MOST_GUESSED + 1 : Long.MAX_VALUE)
                .toList();
        boolean unfit = inside.size() > MOST_GUESSED
                || inside.stream().anyMatch(file -> TreePaths.name(file).equals("SKILL.md"));
        return (guess || around) && unfit ? List.of() : inside;
    }

    Optional<Entry.File> fileAt(String path) {
        return files.real(path)
                .filter(real -> files.mayTravel(real) && files.mayTravel(path))
                .flatMap(files::file);
    }

    /** Takes one of {@link #contents}; false if it belongs to a skill that is left out. */
    boolean take(String path) {
        if (isLeftOut(files.real(path).orElseThrow())) {
            return false;
        }
        Entry.File file = fileAt(path).orElseThrow();
        if (taken.putIfAbsent(path, file) == null) {
            count(file);
            for (String at = path; places.add(at); ) {
                at = TreePaths.parent(at);
            }
        }
        return true;
    }

    private boolean isLeftOut(String path) {
        for (String at = path; !TreePaths.isWithin(home, at); at = TreePaths.parent(at)) {
            if (leftOut.contains(at)) {
                lacks.add(at);
                return true;
            }
        }
        return false;
    }

    private void count(Entry.File file) {
        bytes += file.content().size();
        limits.check(Limit.SKILL_FILES, ++count, home.isEmpty() ? "." : home);
        limits.check(Limit.SKILL_BYTES, bytes, home.isEmpty() ? "." : home);
    }
}
