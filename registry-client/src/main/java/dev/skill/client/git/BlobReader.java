package dev.skill.client.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Spool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a repository's files, all through one {@code git cat-file --batch}. */
final class BlobReader implements AutoCloseable {
    static final int LONGEST_RECORD = 8192;

    private final GitProgram git;
    private final Spool spool;
    private final String subject;
    private @Nullable Process process;

    BlobReader(GitProgram git, Spool spool, String subject) {
        this.git = git;
        this.spool = spool;
        this.subject = subject;
    }

    /** {@code sizes} is by id, and so short that the requests fit a pipe's buffer. */
    Map<String, Content> read(Path repository, Map<String, Long> sizes) throws IOException {
        if (process == null) {
            process = git.start(repository, "cat-file", "--batch");
        }
        process.getOutputStream().write((String.join("\n", sizes.keySet()) + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        InputStream in = process.getInputStream();
        Map<String, Content> contents = new HashMap<>();
        for (Map.Entry<String, Long> blob : sizes.entrySet()) {
            if (!(blob.getKey() + " blob " + blob.getValue()).equals(readUntil(in, '\n'))) {
                throw new IOException("git cannot find the object " + blob.getKey());
            }
            Content content = spool.keep(in, blob.getValue());
            if (content.size() != blob.getValue() || in.read() != '\n') {
                throw new IOException("git cannot read the object " + blob.getKey());
            }
            contents.put(blob.getKey(), content);
        }
        return contents;
    }

    /** The size of each file that the repository has, by id. Asking for one that it lacks is slow, so all are listed. */
    Map<String, Long> sizes(Path repository) {
        Map<String, Long> sizes = new HashMap<>();
        git.ask(repository, "cat-file", "--batch-all-objects", "--batch-check")
                .out()
                .lines()
                .map(line -> line.split(" "))
                .filter(cells -> cells.length == 3 && cells[1].equals("blob"))
                .forEach(cells -> sizes.put(cells[0], Long.parseLong(cells[2])));
        return sizes;
    }

    /** One record of git's output; nothing at its end. */
    @Nullable
    String readUntil(InputStream in, int end) throws IOException {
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
    public void close() {
        if (process != null) {
            process.destroy();
            process = null;
        }
    }
}
