package dev.skill.client.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.client.SourceSettings;
import dev.skill.client.git.GitSource;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.resolver.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;

final class GitContractTest extends RemoteContract {
    @Override
    protected Source create(SourceSettings settings) {
        return new GitSource(settings);
    }

    @Override
    protected void publish(String version, FileTree skill) {
        write(repository(), skill);
        git("init", "--quiet");
        git("add", "--all");
        git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "--message=" + version);
        git("tag", "v" + version);
    }

    @Override
    protected void tamper(FileTree skill) {
        stop();
        publish("1.0.0", skill);
    }

    @Override
    protected String mismatch() {
        return "no-such-ref";
    }

    @Override
    protected void stop() {
        Folders.delete(repository());
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("git+file://" + repository() + "#semver:^1");
    }

    @Override
    protected Spec missing() {
        return Spec.parse("git+file://" + root.resolve("missing.git"));
    }

    private Path repository() {
        return root.resolve("demo.git");
    }

    private void git(String... arguments) {
        try {
            Process git = environment()
                    .in(repository())
                    .process(Stream.concat(Stream.of("git"), Stream.of(arguments))
                            .toList())
                    .start();
            assertThat(git.onExit().join().exitValue()).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
