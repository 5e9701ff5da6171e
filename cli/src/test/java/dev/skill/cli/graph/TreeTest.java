package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Seed;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TreeTest extends GraphFixture {
    @BeforeEach
    void installAGraphWithACycleAndARepeat() {
        registry.add(Seed.of("@s/a", "1.0.0").skill("deploy").skill("rollback").dependsOn("c", "^1"));
        registry.add(Seed.of("b", "1.0.0")
                .dependsOn("c", "^9")
                .optionalPeer("d", "*")
                .optionalPeer("absent", "*"));
        publish("absent 1.0.0");
        publish("c 1.0.0", "d ^1");
        publish("d 1.0.0", "c ^1");
        install("{'dependencies': {'@s/a': '^1'}, 'devDependencies': {'b': '^1'}, 'overrides': {'c': '^1'}}")
                .ok();
        registry.clearRequests();
    }

    @Test
    void theTreeMarksCyclesAndRepeatsAndNeedsNoNetwork() {
        assertThat(project.skill("tree").ok().out()).isEqualTo("""
                project
                ├── @s/a 1.0.0  [deploy, rollback]
                │   └── c 1.0.0  [c]
                │       └── d 1.0.0  [d]
                │           └── c 1.0.0  [c] (cycle)
                └── b 1.0.0  [b] (dev)
                    ├── c 1.0.0  [c] (overridden) (see above)
                    └── d 1.0.0  [d] (optional) (see above)
                """);
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aTreeCanStartAtASkillAndStopAtADepth() {
        assertThat(project.skill("tree", "rollback", "--depth", "1").ok().out()).isEqualTo("""
                @s/a 1.0.0  [deploy, rollback]
                └── c 1.0.0  [c]
                """);
        assertThat(project.skill("tree", "--depth", "1", "--json")
                        .ok()
                        .json()
                        .get("packages")
                        .items())
                .map(item -> item.get("name").string())
                .containsExactly("@s/a", "b");
    }

    @Test
    void theJsonHasEachPackageOnce() {
        List<JsonValue> packages =
                project.skill("tree", "--json").ok().json().get("packages").items();

        assertThat(packages).map(item -> item.get("name").string()).containsExactly("@s/a", "b", "c", "d");
        assertThat(Json.compact(packages.get(1)
                                .get("dependencies")
                                .items()
                                .get(0)
                                .node())
                        .replace(" ", ""))
                .isEqualTo("{\"name\":\"c\",\"spec\":\"^9\",\"override\":\"^1\",\"optional\":false,\"dev\":false}");
    }

    @Test
    void aDiagramKeepsOddNamesWithinTheirLabels() {
        Folder odd = sandbox.folder("a\"];<b>&\\");
        odd.skill("install", "d").ok();

        assertThat(odd.skill("tree", "--format", "dot").ok().out()).isEqualTo("""
                digraph skills {
                  rankdir=LR;
                  node [shape=box];
                  project [label="a\\"];<b>&amp;\\\\", style=bold];
                  p1 [label="c 1.0.0\\nc"];
                  p2 [label="d 1.0.0\\nd"];
                  project -> p2 [label="^1.0.0"];
                  p1 -> p2 [label="^1"];
                  p2 -> p1 [label="^1"];
                }
                """);
        assertThat(odd.skill("tree", "--format", "mermaid").ok().out()).isEqualTo("""
                flowchart LR
                  project(["a#34;#93;#59;#60;b#62;#38;#92;"])
                  p1["c 1.0.0<br>c"]
                  p2["d 1.0.0<br>d"]
                  project -->|"^1.0.0"| p2
                  p1 -->|"^1"| p2
                  p2 -->|"^1"| p1
                """);
    }

    @Test
    void whyLeadsBackToTheProject() {
        assertThat(project.skill("why", "d").ok().out()).isEqualTo("""
                d 1.0.0  npm:d
                ├── b 1.0.0 works with d * (optional)
                │   └── the project needs b ^1 (dev)
                └── c 1.0.0 needs d ^1
                    ├── @s/a 1.0.0 needs c ^1
                    │   └── the project needs @s/a ^1
                    ├── b 1.0.0 needs c ^9 (overridden) (see above)
                    └── d 1.0.0 needs c ^1 (cycle)
                """);
        assertThat(project.skill("why", "d", "--json").ok().json().get("chains").items())
                .map(JsonValue::strings)
                .containsExactly(List.of("@s/a", "c", "d"), List.of("b", "c", "d"));
    }

    @Test
    void whyKnowsSkillsHandWrittenOnesAndTypos() {
        project.write(".agents/skills/mine/SKILL.md", Folder.skillText("mine", "By hand."));

        assertThat(project.skill("why", "rollback").ok().out())
                .startsWith("`rollback` is a skill of `@s/a`\n@s/a 1.0.0");
        assertThat(project.skill("why", "mine").ok().out()).contains("is hand-written");
        project.skill("why", "rolback").refused("not-installed").says("did you mean `rollback`?");
    }
}
