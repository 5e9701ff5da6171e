package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.Folders;
import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release wrote, in {@code src/test/fixtures/VERSION}, must open in every later one. The registry's key and token were made for the fixture, and guard nothing. */
class ReleasedFormatsTest extends SandboxTest {
    static Stream<Path> releases() {
        return Folders.list(Interop.checkout().resolve("cli/src/test/fixtures")).stream();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theProjectVerifiesAsItIsAndRestoresFromNothing(Path release) {
        Folder root = copyOf(release);
        SortedMap<String, String> stored = project.snapshot();
        project.skill("verify").ok();
        project.skill("install", "--offline").ok().says("Up to date");
        assertThat(project.skill("approve", "--json").ok().out())
                .contains("\"approved\"")
                .doesNotContain("lapsed");
        assertThat(project.skill("audit", "--offline", "--json")
                        .json()
                        .get("accepted")
                        .items())
                .isNotEmpty();
        assertThat(project.snapshot()).isEqualTo(stored);

        root.git(
                "config",
                "--global",
                "url." + root.path().resolve("kit.bundle") + ".insteadOf",
                "https://github.com/acme/kit.git");
        try (TestRegistry registry = TestRegistry.start(root.path().resolve("registry"))) {
            sandbox.set("SKILL_REGISTRY", registry.url());
            project.delete(".agents/skills")
                    .delete(".claude/skills")
                    .skill("ci")
                    .ok();
        }
        assertThat(project.snapshot()).isEqualTo(stored);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theRegistryKeepsItsPackagesSignaturesAndAccounts(Path release) {
        Folder root = copyOf(release);
        try (TestRegistry registry = TestRegistry.start(root.path().resolve("registry"))) {
            sandbox.set("SKILL_REGISTRY", registry.url())
                    .set("SKILL_TOKEN", root.read("registry/token").strip());
            assertThat(registry.versions("@acme/review")).containsExactly("0.1.0", "0.1.1");
            assertThat(project.skill("whoami").ok().out()).isEqualTo("local\n");
            Folder fresh = sandbox.folder("fresh").write("skill.json", "{\"policy\": {\"requireSignatures\": true}}");
            fresh.skill("add", "@acme/review@stable").ok().says("@acme/review 0.1.0", "is deprecated: use 0.1.1");
        }
    }

    private Folder copyOf(Path release) {
        Folder root = sandbox.folder(".");
        root.exec("cp", "-R", "-P", release + "/.", ".").ok();
        return root;
    }
}
