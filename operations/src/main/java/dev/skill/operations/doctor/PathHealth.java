package dev.skill.operations.doctor;

import dev.skill.core.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether our two names lead to us. Nothing that is found is run: procps' {@code skill} sends signals. */
final class PathHealth {
    private static final int MOST_BYTES = 1 << 20;

    private PathHealth() {}

    static List<HealthCheck> run(Environment environment, boolean hasHooks) {
        Optional<Path> ours = environment.findProgram("agent-skill");
        List<HealthCheck> found = new ArrayList<>();
        found.add(ours.map(program -> HealthCheck.ok("`agent-skill` is `" + program + "`"))
                .orElseGet(() -> HealthCheck.of(
                        hasHooks ? HealthCheck.Status.PROBLEM : HealthCheck.Status.WARNING,
                        "not-on-path",
                        "`agent-skill` is not on PATH, so hooks and skills that call it do nothing",
                        "install it with `bin/install`, and put its folder (`~/.local/bin` by default) on PATH")));
        environment
                .findProgram("skill")
                .filter(PathHealth::isProcps)
                .ifPresent(program -> found.add(HealthCheck.warning(
                        "procps",
                        "`skill` is `" + program + "`, procps' program that sends signals to processes",
                        "put " + ours.map(path -> "`" + path.getParent() + "`").orElse("our folder") + " before `"
                                + program.getParent() + "` on PATH, or type `agent-skill`")));
        return found;
    }

    /** Ours is a script. */
    private static boolean isProcps(Path program) {
        try (InputStream in = Files.newInputStream(program)) {
            String content = new String(in.readNBytes(MOST_BYTES), java.nio.charset.StandardCharsets.ISO_8859_1);
            return content.startsWith("\177ELF") && (content.contains("procps") || content.contains("snice"));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
