package dev.skill.client.npm;

import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The registry that npm itself would use. Starting npm is slow, so its answer is remembered in the cache. */
final class NpmDefault {
    private static final int SECONDS = 60;

    private NpmDefault() {}

    static Optional<URI> registry(SourceSettings settings) {
        Path remembered = settings.cache("npm").resolve("default-registry");
        return read(remembered)
                .or(() -> settings.environment().findProgram("npm").flatMap(npm -> ask(npm, remembered, settings)));
    }

    private static Optional<URI> ask(Path npm, Path remembered, SourceSettings settings) {
        Path answer = Folders.temporarySibling(remembered);
        try {
            Path folder = requireNonNull(remembered.getParent());
            Folders.create(folder);
            // With `--global` npm reads no project's `.npmrc`, which must not decide for every other project.
            Process process = settings.environment()
                    .in(folder)
                    .process(List.of(
                            npm.toString(),
                            "config",
                            "get",
                            "registry",
                            "--global",
                            "--no-update-notifier",
                            "--logs-max=0"))
                    .redirectOutput(answer.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            if (!process.waitFor(SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                return Optional.empty();
            }
            Optional<URI> url = process.exitValue() == 0 ? read(answer) : Optional.empty();
            url.ifPresent(found -> AtomicFiles.writePrivate(remembered, found + "\n"));
            return url;
        } catch (IOException e) {
            throw SkillException.io("run", npm, e);
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        } finally {
            Folders.delete(answer);
        }
    }

    private static Optional<URI> read(Path file) {
        try {
            return TextFiles.readIfExists(file).map(Registry::address);
        } catch (SkillException e) {
            return Optional.empty();
        }
    }
}
