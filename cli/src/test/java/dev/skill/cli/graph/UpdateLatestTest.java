package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.MavenRepository;
import dev.skill.testregistry.Seed;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateLatestTest extends GraphFixture {
    @Test
    void rewritesRangesAndTagsAndKeepsTheRestOfTheManifest() {
        Folder ranged = sandbox.folder("ranged");
        Folder tagged = sandbox.folder("tagged");
        Folder respelt = sandbox.folder("respelt");
        release(ranged, "v1.0.0");
        release(tagged, "tagged@1.0.0");
        release(respelt, "1.0");
        Stream.of("a 1.0.0", "b 1.0.0").forEach(this::publish);
        String manifest = """
                {
                  "agents": ["codex"],
                  "dependencies": {
                    // Ours.
                    "a": { "source": "^%s", "skills": ["a"], "note": "kept" },
                    "ranged": "%s#semver:~%s",
                    "tagged": "%s#tagged@%s",
                    "respelt": "%s#%s"
                  },
                  "devDependencies": { "b": "%s" }
                }
                """;
        install(manifest.formatted(
                        "1.0.0", ranged.url(), "1.0.0", tagged.url(), "1.0.0", respelt.url(), "1.0", "1.0.0"))
                .ok();
        Stream.of("a 2.1.0", "b 3.0.0").forEach(this::publish);
        release(ranged, "v2.0.0");
        release(tagged, "tagged@2.0.0");
        release(respelt, "v2.0.0");
        SortedMap<String, String> before = project.snapshot();

        project.skill("update", "--latest", "--dry-run").ok();
        assertThat(project.snapshot()).isEqualTo(before);
        project.skill("update", "--latest").ok();

        assertThat(project.read("skill.json"))
                .isEqualTo(manifest.formatted(
                        "2.1.0", ranged.url(), "2.0.0", tagged.url(), "2.0.0", respelt.url(), "semver:2.0.0", "3.0.0"));
        assertThat(versions()).isEqualTo("a 2.1.0, b 3.0.0, ranged 2.0.0, respelt 2.0.0, tagged 2.0.0");
        project.skill("outdated", "--check").ok();
    }

    @Test
    void leavesOtherPackagesOverridesAndPeerRangesAlone() {
        Stream.of("a", "b", "held", "peer").forEach(name -> publish(name + " 1.0.0"));
        install(
                        "{'dependencies': {'a': '^1', 'b': '^1', 'held': '^1'}, 'peerDependencies': {'peer': '^1'}, 'overrides': {'held': '1.0.0'}}")
                .ok();
        Stream.of("a", "b", "held", "peer").forEach(name -> publish(name + " 2.0.0"));

        project.skill("update", "--latest", "a").ok();
        assertThat(versions()).isEqualTo("a 2.0.0, b 1.0.0, held 1.0.0, peer 1.0.0");

        project.skill("update", "--latest").ok();
        assertThat(entries("dependencies")).isEqualTo(Map.of("a", "^2.0.0", "b", "^2.0.0", "held", "^1"));
        assertThat(entries("peerDependencies")).isEqualTo(Map.of("peer", "^1"));
    }

    @Test
    void latestReleasesThatConflictChangeNothing() {
        publish("a 1.0.0", "c ^1");
        publish("c 1.0.0");
        install("{'dependencies': {'a': '^1', 'c': '^1'}}").ok();
        publish("c 2.0.0");
        SortedMap<String, String> before = project.snapshot();

        project.skill("update", "--latest").refused("no-solution").says("`a` 1.0.0 needs `c` ^1");

        assertThat(project.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^1.0.0       | ^2.1.0
            ^2.0.0       | ^2.1.0
            ~1.0         | ~2.1.0
            1.0.0        | 2.1.0
            1.x          | ^2.1.0
            >=1 <2       | ^2.1.0
            >=1          | >=1
            *            | *
            next         | next
            ^3.0.0-rc.1  | ^3.0.0-rc.1
            ^9           | ^2.1.0
            npm:a@^1     | ^2.1.0
            """)
    void aRangeKeepsItsStyleAndNeverGoesBack(String before, String after) {
        registry.add(
                Seed.of("a", "1.0.0"),
                Seed.of("a", "2.1.0"),
                Seed.of("a", "3.0.0-rc.1").tagged("next"));
        project.write("skill.json", "{\"dependencies\": {\"a\": \"" + before + "\"}}")
                .skill("update", "--latest")
                .ok();
        assertThat(entries("dependencies")).containsEntry("a", after);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.0       | 2.1
            1.0+      | 2.1+
            [1.0]     | [2.1]
            [1.0,2.0) | [2.1,3)
            [1.0,)    | [1.0,)
            """)
    void aMavenVersionKeepsItsStyle(String before, String after) {
        MavenRepository central = new MavenRepository(sandbox.folder("central"));
        central.useAsCentral("");
        central.deploySkill("tools", "1.0", "");
        central.deploySkill("tools", "2.1", "");

        project.write("skill.json", "{\"dependencies\": {\"tools\": \"maven:com.acme:tools:" + before + "\"}}")
                .skill("update", "--latest")
                .ok();

        assertThat(entries("dependencies")).containsEntry("tools", "maven:com.acme:tools:" + after);
        assertThat(versions()).isEqualTo("tools 2.1");
    }
}
