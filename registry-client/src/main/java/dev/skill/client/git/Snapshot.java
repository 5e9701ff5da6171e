package dev.skill.client.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files of one commit. Blobs are read when they are asked for, all through one {@code git cat-file --batch}. */
final class Snapshot implements AutoCloseable {
    private static final int LONGEST_RECORD = 8192;
    /** So few that the requests fit a pipe's buffer, and git never waits to write while we do. */
    private static final int MOST_AHEAD = 48;

    private static final int MOST_BYTES_AHEAD = 512 << 10;

    private final Remote remote;
    private final String commit;
    private final String subject;
    private final SourceSettings settings;
    private final GitProgram git;
    private final Map<String, Content> blobs = new HashMap<>();
    private @Nullable Process reader;
    private @Nullable Blob lastListed;
    private final Set<String> counted = new HashSet<>();
    private long bytesRead;

    Snapshot(Remote remote, String commit, String subject, SourceSettings settings) {
        this.remote = remote;
        this.commit = commit;
        this.subject = subject;
        this.settings = settings;
        this.git = new GitProgram(settings);
    }

    private interface Reading<T> {
        T run(Path repository) throws IOException;
    }

    /** A folder of the commit; empty if there is none. */
    synchronized FileTree tree(String folder) {
        return healing(repository -> list(repository, folder)).subtree(folder);
    }

    /** A cached repository that git cannot read is fetched again, once. */
    private <T> T healing(Reading<T> reading) {
        try {
            return reading.run(remote.snapshot(commit));
        } catch (IOException damaged) {
            close();
            remote.discard(commit);
            settings.reporter().warn("the cached copy of `" + subject + "` was damaged, and is dropped");
            try {
                return reading.run(remote.snapshot(commit));
            } catch (IOException e) {
                throw SkillException.io("read", subject, e);
            }
        }
    }

    private FileTree list(Path repository, String folder) throws IOException {
        Process process = git.start(
                repository,
                "--literal-pathspecs",
                "ls-tree",
                "-r",
                "-l",
                "-z",
                "--full-tree",
                commit,
                "--",
                folder.isEmpty() ? "." : folder);
        Map<String, Entry> entries = new HashMap<>();
        try (InputStream in = process.getInputStream()) {
            for (String line = readUntil(in, 0); line != null; line = readUntil(in, 0)) {
                // MODE TYPE ID SIZE<tab>PATH, with the size padded.
                int tab = line.indexOf('\t');
                int idStart = line.indexOf(' ', 7) + 1;
                int idEnd = line.indexOf(' ', idStart);
                entries.put(
                        line.substring(tab + 1),
                        entry(
                                repository,
                                line.substring(0, 6),
                                line.substring(idStart, idEnd),
                                line.substring(idEnd, tab).strip()));
                settings.limits().check(Limit.PACKAGE_ENTRIES, entries.size(), subject);
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("git cannot list the commit");
            }
            return FileTree.of(entries);
        } finally {
            process.destroy();
        }
    }

    private Entry entry(Path repository, String mode, String id, String size) throws IOException {
        if (mode.equals("160000")) {
            return new Entry.Submodule();
        }
        if (!Character.isDigit(size.charAt(0))) {
            throw new IOException("git cannot find the object " + id);
        }
        Blob blob = new Blob(id, Long.parseLong(size));
        if (mode.equals("120000")) {
            return blob.size() > LONGEST_RECORD
                    ? new Entry.Special()
                    : new Entry.Link(new String(request(repository, blob).bytes(), UTF_8));
        }
        if (lastListed != null) {
            lastListed.next = blob;
        }
        lastListed = blob;
        return new Entry.File(blob, mode.equals("100755"));
    }

    private synchronized Content read(Blob blob) {
        if (counted.add(blob.id)) {
            bytesRead += blob.size;
        }
        settings.limits().check(Limit.PACKAGE_BYTES, bytesRead, subject);
        Content content = blobs.get(blob.id);
        return content != null ? content : healing(repository -> request(repository, blob));
    }

    /** Also reads the small files that follow, which are mostly wanted next: a round trip for each costs more than reading it. */
    private Content request(Path repository, Blob wanted) throws IOException {
        List<Blob> batch = new ArrayList<>(List.of(wanted));
        long ahead = 0;
        for (Blob blob = wanted.next;
                blob != null
                        && batch.size() < MOST_AHEAD
                        && ahead + blob.size <= MOST_BYTES_AHEAD
                        && !blobs.containsKey(blob.id);
                blob = blob.next) {
            batch.add(blob);
            ahead += blob.size;
        }
        if (reader == null) {
            reader = git.start(repository, "cat-file", "--batch");
        }
        for (Blob blob : batch) {
            reader.getOutputStream().write((blob.id + "\n").getBytes(UTF_8));
        }
        reader.getOutputStream().flush();
        InputStream in = reader.getInputStream();
        for (Blob blob : batch) {
            if (!(blob.id + " blob " + blob.size).equals(readUntil(in, '\n'))) {
                throw new IOException("git cannot find the object " + blob.id);
            }
            Content content = settings.spool().keep(in, blob.size);
            if (content.size() != blob.size || in.read() != '\n') {
                throw new IOException("git cannot read the object " + blob.id);
            }
            blobs.put(blob.id, content);
        }
        return requireNonNull(blobs.get(wanted.id));
    }

    private @Nullable String readUntil(InputStream in, int end) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream(128);
        for (int next = in.read(); next != end; next = in.read()) {
            if (next < 0) {
                return null;
            }
            if (line.size() > LONGEST_RECORD) {
                throw SkillException.refused("bad-path", "`" + subject + "` has a path of more than 8,000 bytes");
            }
            line.write(next);
        }
        return line.toString(UTF_8);
    }

    @Override
    public synchronized void close() {
        if (reader != null) {
            reader.destroy();
            reader = null;
        }
    }

    private final class Blob implements Content {
        private final String id;
        private final long size;
        private @Nullable Blob next;

        Blob(String id, long size) {
            this.id = id;
            this.size = size;
        }

        @Override
        public long size() {
            return size;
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
