package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagsTest extends SandboxTest {
    @ParameterizedTest
    @CsvSource({"stable,1.0.0,1.0.0", "latest,1.2.0,^1.2.0", "next,2.0.0-rc.1,^2.0.0-rc.1"})
    void aTagInstallsTheReleaseThatItNames(String tag, String version, String saved) {
        try (TestRegistry registry =
                TestRegistry.start(sandbox.folder("registry").path())) {
            registry.add(
                    Seed.of("a", "1.0.0").skill("a").tagged("stable"),
                    Seed.of("a", "1.2.0").skill("a"),
                    Seed.of("a", "2.0.0-rc.1").skill("a").tagged("next"));
            project.skill("add", "a@" + tag, "--registry", registry.url()).ok().says("+ a " + version);
            assertThat(project.read("skill.json")).contains("\"a\": \"" + saved + "\"");
        }
    }
}
