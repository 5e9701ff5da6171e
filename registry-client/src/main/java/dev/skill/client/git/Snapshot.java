package dev.skill.client.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The files of one commit. They are read, and for a partial snapshot fetched, when they are asked for; only those count towards limits. */
final class Snapshot implements AutoCloseable {
    private static final int MOST_AHEAD = 48;
    private static final int MOST_BYTES_AHEAD = 512 << 10;
    private static final int MOST_NEIGHBOURS = 200;

    /** A few nested trees can name more paths than memory holds, so a listing ends at this many times the limit on entries. */
    private static final int LISTED_PER_ENTRY = 10;

    /** What is read of every package, to learn what it offers. */
    private static final Set<String> DESCRIPTORS = Set.of("skill.md", "skill.json", "plugin.json", "marketplace.json");

    private final CommitCache commits;
    private final String commit;
    private final String subject;
    private final SourceSettings settings;
    private final GitProgram git;
    private final BlobReader reader;
    private final Map<String, Content> blobs = new HashMap<>();
    private final Map<String, Long> sizes = new ConcurrentHashMap<>();
    private final Set<String> expected = new HashSet<>();
    private final Set<String> counted = new HashSet<>();
    private long bytesRead;

    Snapshot(CommitCache commits, String commit, String subject, SourceSettings settings) {
        this.commits = commits;
        this.commit = commit;
        this.subject = subject;
        this.settings = settings;
        this.git = new GitProgram(settings);
        this.reader = new BlobReader(git, settings.spool(), subject);
    }

    private interface Reading<T> {
        T run(Path repository) throws IOException;
    }

    /** A folder of the commit; empty if there is none. {@code submodule} makes an entry of a path and a commit. */
    synchronized FileTree tree(String folder, BiFunction<String, String, Entry> submodule) {
        List<Blob> listed = healing(repository -> list(repository, folder));
        fetch(listed.stream()
                .filter(blob -> blob.isLink()
                        || (blob.isFile()
                                && DESCRIPTORS.contains(
                                        TreePaths.name(blob.path).toLowerCase(Locale.ROOT))))
                .map(blob -> blob.id));
        Map<String, Entry> entries = new HashMap<>();
        for (Blob blob : listed) {
            if (blob.isFile()) {
                entries.put(blob.path, new Entry.File(blob, blob.mode.equals("100755")));
            } else if (blob.isLink()) {
                entries.put(
                        blob.path,
                        blob.size() > BlobReader.LONGEST_RECORD
                                ? new Entry.Special()
                                : new Entry.Link(new String(blob.bytes(), UTF_8)));
            } else {
                entries.put(blob.path, submodule.apply(blob.path, blob.id));
            }
        }
        return FileTree.of(entries).subtree(folder);
    }

    /** From the path of each submodule to its URL, as {@code .gitmodules} has them. */
    synchronized Map<String, String> submoduleUrls() {
        Map<String, String> values = new HashMap<>();
        for (Blob file : healing(repository -> list(repository, ".gitmodules"))) {
            if (file.path.equals(".gitmodules") && file.isFile()) {
                settings.limits().check(Limit.SKILL_MD_BYTES, file.size(), file.path);
                String listing = git.ask(
                                commits.snapshot(commit), "config", "--no-includes", "--blob", file.id, "--list", "-z")
                        .out();
                Stream.of(listing.split("\0"))
                        .map(item -> item.split("\n", 2))
                        .filter(pair -> pair.length == 2)
                        .forEach(pair -> values.put(pair[0], pair[1]));
            }
        }
        Map<String, String> urls = new HashMap<>();
        values.forEach((key, path) -> {
            if (key.endsWith(".path")) {
                urls.put(TreePaths.normalize(path), values.getOrDefault(key.replaceFirst("path$", "url"), ""));
            }
        });
        return urls;
    }

    /** A cached repository that git cannot read is fetched again, once. */
    private <T> T healing(Reading<T> reading) {
        try {
            return reading.run(commits.snapshot(commit));
        } catch (IOException damaged) {
            close();
            commits.discard(commit);
            settings.reporter().warn("the cached copy of `" + subject + "` was damaged, and is dropped");
            try {
                if (commits.isPartial(commits.snapshot(commit)) && !sizes.isEmpty()) {
                    commits.fetchBlobs(commit, sizes.keySet());
                }
                return reading.run(commits.snapshot(commit));
            } catch (IOException e) {
                throw SkillException.io("read", subject, e);
            }
        }
    }

    private List<Blob> list(Path repository, String folder) throws IOException {
        boolean partial = commits.isPartial(repository);
        Process process = git.start(
                repository,
                "--literal-pathspecs",
                "ls-tree",
                partial ? "-rz" : "-rzl",
                "--full-tree",
                commit,
                "--",
                folder.isEmpty() ? "." : folder);
        List<Blob> listed = new ArrayList<>();
        try (InputStream in = process.getInputStream()) {
            for (String line = reader.readUntil(in, 0); line != null; line = reader.readUntil(in, 0)) {
                // MODE TYPE ID[ SIZE]<tab>PATH, with the size padded.
                int tab = line.indexOf('\t');
                int idStart = line.indexOf(' ', 7) + 1;
                int idEnd = partial ? tab : line.indexOf(' ', idStart);
                Blob blob = new Blob(
                        line.substring(0, 6),
                        line.substring(idStart, idEnd),
                        line.substring(tab + 1),
                        listed,
                        listed.size());
                if (!partial && (blob.isFile() || blob.isLink())) {
                    String size = line.substring(idEnd, tab).strip();
                    if (!Character.isDigit(size.charAt(0))) {
                        throw new IOException("git cannot find the object " + blob.id);
                    }
                    sizes.put(blob.id, Long.parseLong(size));
                }
                listed.add(blob);
                settings.limits().check(Limit.PACKAGE_ENTRIES, listed.size() / LISTED_PER_ENTRY, subject);
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("git cannot list the commit");
            }
        } finally {
            process.destroy();
        }
        if (partial) {
            sizes.putAll(reader.sizes(repository));
        }
        return listed;
    }

    /** Fetches those that are not here yet, in one request. */
    private void fetch(Stream<String> ids) {
        List<String> missing =
                ids.filter(id -> !sizes.containsKey(id)).distinct().toList();
        if (!missing.isEmpty()) {
            settings.limits().check(Limit.PACKAGE_ENTRIES, missing.size(), subject);
            commits.fetchBlobs(commit, missing);
            close();
            sizes.putAll(reader.sizes(commits.snapshot(commit)));
        }
    }

    /** A file comes with all that are expected. One that nobody announced brings its neighbours, which are mostly wanted next. */
    private synchronized long fetchedSize(Blob blob) {
        if (!sizes.containsKey(blob.id)) {
            fetch(
                    expected.contains(blob.id)
                            ? expected.stream()
                            : blob.neighbours().map(other -> other.id));
        }
        Long size = sizes.get(blob.id);
        if (size == null) {
            throw SkillException.environment("git", "`" + subject + "` did not send `" + blob.path + "`");
        }
        return size;
    }

    private synchronized Content read(Blob blob) {
        if (counted.add(blob.id)) {
            bytesRead += blob.size();
        }
        settings.limits().check(Limit.PACKAGE_BYTES, bytesRead, subject);
        settings.limits().check(Limit.PACKAGE_ENTRIES, counted.size(), subject);
        if (!blobs.containsKey(blob.id)) {
            Map<String, Long> batch = withFollowing(blob);
            blobs.putAll(healing(repository -> reader.read(repository, batch)));
        }
        return requireNonNull(blobs.get(blob.id));
    }

    /** The small files that follow are mostly wanted next, and a round trip for each costs more than reading it. */
    private Map<String, Long> withFollowing(Blob wanted) {
        Map<String, Long> batch = new HashMap<>(Map.of(wanted.id, wanted.size()));
        long ahead = 0;
        for (Blob blob :
                wanted.listing.subList(wanted.index + 1, Math.min(wanted.listing.size(), wanted.index + MOST_AHEAD))) {
            Long size = sizes.get(blob.id);
            if (size == null || ahead + size > MOST_BYTES_AHEAD || blobs.containsKey(blob.id)) {
                break;
            }
            batch.put(blob.id, size);
            ahead += size;
        }
        return batch;
    }

    @Override
    public synchronized void close() {
        reader.close();
    }

    private final class Blob implements Content {
        private final String mode;
        private final String id;
        private final String path;
        private final List<Blob> listing;
        private final int index;

        Blob(String mode, String id, String path, List<Blob> listing, int index) {
            this.mode = mode;
            this.id = id;
            this.path = path;
            this.listing = listing;
            this.index = index;
        }

        boolean isLink() {
            return mode.equals("120000");
        }

        boolean isFile() {
            return !isLink() && !mode.equals("160000");
        }

        /** Itself, and the nearest files of its folder; at the root, without those further down. */
        Stream<Blob> neighbours() {
            String folder = TreePaths.parent(path);
            return listing
                    .subList(
                            Math.max(0, index - MOST_NEIGHBOURS / 2), Math.min(listing.size(), index + MOST_NEIGHBOURS))
                    .stream()
                    .filter(other -> other.index == index
                            || (other.isFile()
                                    && (folder.isEmpty()
                                            ? !other.path.contains("/")
                                            : TreePaths.isWithin(other.path, folder))));
        }

        @Override
        public void expect() {
            if (!sizes.containsKey(id)) {
                synchronized (Snapshot.this) {
                    expected.add(id);
                }
            }
        }

        @Override
        public long size() {
            Long size = sizes.get(id);
            return size != null ? size : fetchedSize(this);
        }

        @Override
        public InputStream open() throws IOException {
            return read(this).open();
        }

        @Override
        public byte[] bytes() {
            return read(this).bytes();
        }
    }
}
