package dev.skill.cli.faults;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import dev.skill.installer.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The real disk, with one kind of trouble from a chosen operation on. */
final class FaultyDisk implements Disk {
    enum Trouble {
        /** That operation fails, and later ones work. */
        FAILS_ONCE,
        /** From then on nothing new can be created, and a write leaves half a file. */
        FULL,
        /** From then on every operation fails. */
        READ_ONLY,
        /** The process is gone: no code of ours runs any more. */
        DIES,
        NO_LINKS
    }

    /** Passes every handler, as a kill does. */
    static final class Death extends Error {}

    private final Disk real = Disk.real();
    private final Trouble trouble;
    private final int from;
    private final AtomicInteger count = new AtomicInteger();

    FaultyDisk(Trouble trouble, int from) {
        this.trouble = trouble;
        this.from = from;
    }

    boolean struck() {
        return count.get() > from;
    }

    @Override
    public void createFolder(Path folder) throws IOException {
        step(true);
        real.createFolder(folder);
    }

    @Override
    public void write(Path file, Content content, boolean executable) throws IOException {
        real.write(file, Content.of(Arrays.copyOf(content.bytes(), (int) content.size() / 2)), executable);
        step(true);
        Files.write(file, content.bytes());
    }

    @Override
    public void writeLike(Path model, Path file, Content content) throws IOException {
        write(file, content, false);
    }

    @Override
    public void writePrivate(Path file, String text) throws IOException {
        step(true);
        real.writePrivate(file, text);
    }

    @Override
    public void copy(Path source, Path target) throws IOException {
        step(true);
        real.copy(source, target);
    }

    /** No fault here loses what was written, so there is nothing to wait for. */
    @Override
    public void flush(Path path) {}

    @Override
    public void link(Path link, Path target) throws IOException {
        if (trouble == Trouble.NO_LINKS) {
            throw new NoLinks(new UnsupportedOperationException());
        }
        step(true);
        real.link(link, target);
    }

    @Override
    public void move(Path source, Path target) throws IOException {
        step(false);
        real.move(source, target);
    }

    @Override
    public void delete(Path path) throws IOException {
        for (Path child : Files.isDirectory(path, NOFOLLOW_LINKS) ? Folders.list(path) : List.<Path>of()) {
            delete(child);
        }
        step(false);
        real.delete(path);
    }

    private void step(boolean needsSpace) throws IOException {
        int number = count.getAndIncrement();
        if (number >= from && trouble == Trouble.DIES) {
            throw new Death();
        }
        if (trouble == Trouble.FAILS_ONCE
                ? number == from
                : number >= from && (trouble == Trouble.READ_ONLY || (trouble == Trouble.FULL && needsSpace))) {
            throw new IOException(trouble.toString());
        }
    }
}
