package dev.skill.core.tree;

import dev.skill.core.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The user's own files in an installed skill, such as {@code .env} or {@code node_modules}: those that no version of the
 * skill has, and that git ignores. It is given to {@link FolderReader} as what to skip, and remembers what it skipped.
 * A folder with no added file costs nothing.
 */
public final class UserFiles implements Predicate<String> {
    private final Path folder;
    private final Environment environment;
    private final List<Fingerprint> versions;
    private final SortedSet<String> found = new TreeSet<>();
    private @Nullable IgnoredFiles ignored;

    public UserFiles(Path folder, Environment environment, List<Fingerprint> versions) {
        this.folder = folder;
        this.environment = environment;
        this.versions = versions;
    }

    /** What comparing an installed skill with its lock passes over: litter, and the user's files. */
    public static Predicate<String> orLitter(Path folder, Environment environment, Fingerprint locked) {
        Predicate<String> litter = locked::isLitter;
        return litter.or(new UserFiles(folder, environment, List.of(locked)));
    }

    @Override
    public boolean test(String path) {
        for (Fingerprint version : versions) {
            if (version.files().containsKey(path) || !version.within(path).isEmpty()) {
                return false;
            }
        }
        if (ignored == null) {
            ignored = new IgnoredFiles(folder, environment);
        }
        boolean own = ignored.test(path);
        if (own) {
            found.add(path);
        }
        return own;
    }

    /** The files, and whole folders, that were met so far. */
    public SortedSet<String> found() {
        return found;
    }
}
