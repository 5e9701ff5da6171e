package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Seed;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutdatedTest extends GraphFixture {
    @Test
    void showsCurrentWantedAndLatestAndChangesNothing() {
        publish("a 1.0.0", "c ~1.0");
        Stream.of("b 1.0.0", "c 1.0.0", "fresh 1.0.0").forEach(this::publish);
        install("{'dependencies': {'a': '^1', 'b': '^1', 'fresh': '^1'}}").ok();
        project.skill("outdated", "--check").ok().says("Everything is up to date");
        Stream.of("a 1.2.0", "a 2.0.0", "c 1.1.0", "fresh 2.0.0-rc.1").forEach(this::publish);
        registry.deprecate("b", "1.0.0", "use \033[31ma");
        SortedMap<String, String> before = project.snapshot();

        assertThat(project.skill("outdated").ok().out()).isEqualTo("""
                Package  Current  Wanted  Latest
                a        1.0.0    1.2.0   2.0.0
                b        1.0.0    1.0.0   1.0.0   deprecated: use \\u{1b}[31ma
                c        1.0.0    1.0.0   1.1.0   indirect
                """);
        project.skill("outdated", "--check").exits(1);
        project.skill("outdated", "--check", "fresh").ok();
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void aBranchIsComparedByCommitAndATagWithTheNewestTag() {
        Folder branch = sandbox.folder("branch");
        Folder tagged = sandbox.folder("tagged");
        Folder pinned = sandbox.folder("pinned");
        String first = release(branch);
        release(tagged, "v1.0.0");
        install("{'dependencies': {'branch': '%s#main', 'tagged': '%s#v1.0.0', 'pinned': '%s#%s'}}"
                        .formatted(branch.url(), tagged.url(), pinned.url(), release(pinned)))
                .ok();
        String second = release(branch);
        release(tagged, "v2.0.0");
        release(pinned, "v9.0.0");

        List<JsonValue> rows =
                project.skill("outdated", "--json").ok().json().get("packages").items();

        assertThat(rows).map(row -> row.get("name").string()).containsExactly("branch", "tagged");
        assertThat(rows.get(0).get("currentCommit").string()).isEqualTo(first);
        assertThat(rows.get(0).get("wantedCommit").string()).isEqualTo(second);
        assertThat(rows.get(1).get("wanted").string()).isEqualTo("1.0.0");
        assertThat(rows.get(1).get("latest").string()).isEqualTo("2.0.0");
    }

    @Test
    void aFolderAndAnArchiveAreComparedByContent() {
        Folder house = project.in("house").withSkill("house", "Ours.");
        publish("packed 1.0.0");
        project.write("packed.tgz", registry.tarball("packed", "1.0.0"))
                .skill("install", "./house", "./packed.tgz")
                .ok();
        project.skill("outdated", "--check").ok();

        house.withSkill("house", "Edited.");
        registry.overwrite(Seed.of("packed", "1.0.0").skill("packed", "Repacked."));
        project.write("packed.tgz", registry.tarball("packed", "1.0.0"));

        assertThat(project.skill("outdated").ok().out().lines().skip(1))
                .hasSize(2)
                .allMatch(line -> line.endsWith("its content has changed"));
        project.skill("update").ok();
        project.skill("outdated", "--check").ok();
    }

    @Test
    void aSourceThatFailsDoesNotHideTheOthers() {
        Stream.of("a 1.0.0", "gone 1.0.0").forEach(this::publish);
        install("{'dependencies': {'a': '^1', 'gone': '^1'}}").ok();
        publish("a 1.1.0");
        registry.unpublish("gone", "1.0.0");

        JsonValue json = project.skill("outdated", "--json")
                .refused("not-found")
                .says("cannot check `gone`")
                .json();

        assertThat(json.get("packages").items())
                .map(row -> row.get("wanted").string())
                .containsExactly("1.1.0");
        assertThat(json.get("errors").items()).hasSize(1);
    }
}
