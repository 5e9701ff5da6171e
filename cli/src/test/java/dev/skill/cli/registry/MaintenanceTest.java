package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.testregistry.Seed;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an owner does to a package after publishing it. */
class MaintenanceTest extends NpmFixture {
    @BeforeEach
    void haveAToken() {
        logIn();
    }

    @Test
    void deprecationCoversARangeAndCanBeUndone() {
        registry.add(Seed.of("@acme/a", "1.0.0"), Seed.of("@acme/a", "1.1.0-rc.1"), Seed.of("@acme/a", "2.0.0"));
        assertThat(project.skill("deprecate", "@acme/a@1", "use 2", "--json")
                        .ok()
                        .json()
                        .get("versions")
                        .strings())
                .containsExactly("1.0.0", "1.1.0-rc.1");
        project.skill("deprecate", "@acme/a@1.0.0", "--undo").ok();
        assertThat(registry.packument("@acme/a").get("versions").fields().values())
                .extracting(version -> version.get("deprecated").stringIfAny().orElse(""))
                .containsExactly("", "use 2", "");
        project.skill("deprecate", "@acme/a@9", "x").refused("no-version");
        project.skill("deprecate", "@acme/a").exits(2);
    }

    @Test
    void unpublishingMovesLatestAndTheLastVersionNeedsForce() {
        registry.add(Seed.of("@acme/a", "1.0.0"), Seed.of("@acme/a", "2.0.0"));
        project.skill("unpublish", "@acme/a@^2").exits(2);
        project.skill("unpublish", "@acme/a").refused("not-confirmed");
        assertThat(project.skill("unpublish", "@acme/a@2.0.0").ok().err()).isEqualTo("Unpublished @acme/a 2.0.0\n");
        assertThat(tags("@acme/a")).isEqualTo(Map.of("latest", "1.0.0"));
        project.skill("unpublish", "@acme/a@1.0.0").refused("not-confirmed");
        project.skill("unpublish", "@acme/a", "--force").ok();
        assertThat(registry.versions("@acme/a")).isEmpty();
    }

    @Test
    void tagsAreSetAndRemoved() {
        registry.add(Seed.of("@acme/a", "1.0.0"), Seed.of("@acme/a", "2.0.0"));
        project.skill("dist-tag", "add", "@acme/a@1.0.0", "stable").ok();
        assertThat(project.skill("dist-tag", "ls", "@acme/a").ok().out()).isEqualTo("latest: 2.0.0\nstable: 1.0.0\n");
        project.skill("dist-tag", "add", "@acme/a@3.0.0", "stable").refused("not-found");
        project.skill("dist-tag", "rm", "@acme/a", "latest").refused("invalid-tag");
        project.skill("dist-tag", "rm", "@acme/a", "stable").ok();
        assertThat(tags("@acme/a")).containsOnlyKeys("latest");
    }
}
