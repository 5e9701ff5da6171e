package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RegistryDiffTest extends NpmFixture {
    @Test
    void aRegistrysReleasesAreComparedByVersionOrTagAndNamedInTheBillOfMaterials() {
        logIn();
        authored("a", "1.0.0").skill("publish").ok();
        project.skill("install", "a").ok();
        authored("a", "1.1.0").write("notes.md", "New.\n").skill("publish").ok();

        assertThat(project.skill("diff", "a", "latest").ok().out())
                .startsWith("a 1.0.0 -> 1.1.0\n")
                .contains("+New.\n");
        assertThat(project.skill("diff", "a", "1.1.0", "1.0.0").ok().out()).contains("-New.\n");
        assertThat(project.skill("diff", "a", "--offline").ok().out()).isEmpty();
        project.skill("diff", "a", "2").refused("no-such-version");
        assertThat(project.skill("sbom").ok().out()).contains("\"purl\": \"pkg:npm/a@1.0.0\"", "\"alg\": \"SHA-512\"");
    }
}
