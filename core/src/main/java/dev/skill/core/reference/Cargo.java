package dev.skill.core.reference;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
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
    private final Set<String> taken = new HashSet<>();
    private final Deque<Map.Entry<String, Entry.File>> unread = new ArrayDeque<>();
    private final Set<String> leftOut;
    private final SortedSet<String> lacks = new TreeSet<>();
    private int count;
    private long bytes;

    Cargo(PackageFiles files, String home, Map<String, Entry.File> own, Set<String> leftOut, Limits limits) {
        this.leftOut = leftOut;
        this.files = files;
        this.home = home;
        this.limits = limits;
        own.values().forEach(this::count);
    }

    /** A file that was taken and is still to be read, under its path in the package. */
    Optional<Map.Entry<String, Entry.File>> next() {
        return Optional.ofNullable(unread.poll());
    }

    /** The skills that are left out, and of which a file was wanted. */
    SortedSet<String> lacks() {
        return lacks;
    }

    boolean has(String path) {
        return taken.contains(path);
    }

    /** Takes a file, or all of a folder; false if nothing of it can travel. */
    boolean take(String path, boolean guess) {
        String real = files.real(path).orElse(path);
        if (files.isFile(real)) {
            return takeFile(path);
        }
        // A plugin's root is wanted for what it has beside its skills.
        boolean around = TreePaths.isWithin(home, real);
        int skip = real.isEmpty() ? 0 : real.length() + 1;
        List<String> inside = files.tree().within(real).keySet().stream()
                .filter(file -> !around || !(file.startsWith(".", skip) || files.isInSkill(file)))
                .map(file -> TreePaths.join(path, file.substring(skip)))
                .filter(files::mayTravel)
                .limit(guess || around ? MOST_GUESSED + 1 : Long.MAX_VALUE)
                .toList();
        if ((guess || around)
                && (inside.size() > MOST_GUESSED || inside.stream().anyMatch(this::isOfAnotherSkill))) {
            return false;
        }
        return inside.stream().filter(this::takeFile).count() > 0;
    }

    private boolean isOfAnotherSkill(String path) {
        return TreePaths.name(path).equals("SKILL.md");
    }

    private boolean takeFile(String path) {
        Optional<String> real = files.real(path).filter(files::mayTravel);
        if (real.isEmpty()
                || !files.mayTravel(path)
                || !(files.tree().entries().get(real.get()) instanceof Entry.File file)) {
            return false;
        }
        for (String at = real.get(); !TreePaths.isWithin(home, at); at = TreePaths.parent(at)) {
            if (leftOut.contains(at)) {
                lacks.add(at);
                return false;
            }
        }
        if (taken.add(path)) {
            count(file);
            unread.add(Map.entry(path, file));
        }
        return true;
    }

    private void count(Entry.File file) {
        bytes += file.content().size();
        limits.check(Limit.SKILL_FILES, ++count, home.isEmpty() ? "." : home);
        limits.check(Limit.SKILL_BYTES, bytes, home.isEmpty() ? "." : home);
    }
}
