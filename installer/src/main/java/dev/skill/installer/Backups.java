package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Where the user's own files are saved when an install must take their place. */
record Backups(Layout layout, Disk disk) {
    /** The time, for a folder of backups that does not exist yet. */
    String unusedName() {
        String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.now());
        String name = time;
        for (int n = 2; Files.exists(layout.backups().resolve(name), NOFOLLOW_LINKS); n++) {
            name = time + "-" + n;
        }
        return name;
    }

    /** Moves the path to {@code FOLDER/NAME} among the backups, and returns that place. */
    Path save(Path path, String folder, String name) throws IOException {
        Path parent = layout.backups().resolve(folder);
        if (Folders.isLink(parent)) {
            throw new FileAlreadyExistsException(parent.toString());
        }
        disk.createFolders(parent);
        Moves moves = new Moves(disk);
        moves.flush(path);
        moves.move(path, parent.resolve(name));
        disk.flush(parent);
        return parent.resolve(name);
    }
}
