package dev.skill.checks.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.core.Digest;
import dev.skill.core.Environment;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where hooks keep their notes: in the user's state folder, so that an edit is noted without looking for a project. */
public record HookFolder(Path path) {
    private static final int LONGEST_SESSION = 80;

    public static HookFolder of(Environment environment) {
        return new HookFolder(environment.stateFolder().resolve("hooks-v1"));
    }

    Path sessions() {
        return path.resolve("sessions");
    }

    /** A file that is kept for the project with this root. */
    Path fileOfProject(Path root, String ending) {
        return path.resolve("projects")
                .resolve(Digest.sha256(root.toString()).hex().substring(0, 32) + ending);
    }

    /** A file of the session, whose id is the agent's and may hold anything. */
    Path fileOf(String session, String ending) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < Math.min(session.length(), LONGEST_SESSION); i++) {
            char c = session.charAt(i);
            name.append(c < 0x80 && Character.isLetterOrDigit(c) ? c : '-');
        }
        return sessions().resolve(name + "-" + Integer.toHexString(session.hashCode()) + ending);
    }

    /** One write to a file opened for appending, so that hooks running at once do not mix their lines. */
    static void append(Path file, String text) throws IOException {
        Path folder = requireNonNull(file.getParent());
        if (!folder.toFile().isDirectory()) {
            Files.createDirectories(folder);
        }
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(text.getBytes(UTF_8));
        }
    }
}
