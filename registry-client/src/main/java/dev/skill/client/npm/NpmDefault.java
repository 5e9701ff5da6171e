package dev.skill.client.npm;

import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Subprocess;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The registry that npm itself would use. Starting npm is slow, so its answer is remembered in the cache. */
final class NpmDefault {
    private NpmDefault() {}

    static Optional<URI> registry(SourceSettings settings) {
        Path remembered = settings.cache("npm").resolve("default-registry");
        return SkillException.quietly(
                        () -> Registry.address(Content.of(remembered).text()))
                .or(() -> settings.environment().findProgram("npm").flatMap(npm -> ask(npm, remembered, settings)));
    }

    private static Optional<URI> ask(Path npm, Path remembered, SourceSettings settings) {
        Path folder = requireNonNull(remembered.getParent());
        try {
            Folders.create(folder);
        } catch (IOException e) {
            throw SkillException.io("run", npm, e);
        }
        // With `--global` npm reads no project's `.npmrc`, which must not decide for every other project.
        List<String> command = List.of(
                npm.toString(), "config", "get", "registry", "--global", "--no-update-notifier", "--logs-max=0");
        Exit exit = new Subprocess(settings.environment().in(folder), command)
                .within(Duration.ofMinutes(1))
                .run();
        Optional<URI> url =
                exit.succeeded() ? SkillException.quietly(() -> Registry.address(exit.out())) : Optional.empty();
        url.ifPresent(found -> AtomicFiles.writePrivate(remembered, found + "\n"));
        return url;
    }
}
