package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GitSourcesTest extends SandboxTest {
    @Test
    void branchesTagsCommitsAndRangesEachGetTheirCommit() {
        Folder kit = sandbox.folder("kit");
        List<String> commits = new ArrayList<>();
        for (String tag : List.of("v1.0.0", "1.2.0", "v2.0.0-rc.1", "v2.0.0")) {
            commits.add(kit.withSkill("a", "at " + tag).commit());
            kit.git("tag", "--annotate", "--message=x", tag);
        }
        kit.git("branch", "feature/x", "1.2.0");
        kit.withSkill("a", "untagged").commit();
        String buried = kit.git("rev-parse", "HEAD");
        kit.withSkill("a", "tip").commit();
        Map.of(
                        "",
                        "tip",
                        "#feature/x",
                        "at 1.2.0",
                        "#v1.0.0",
                        "at v1.0.0",
                        "#" + commits.get(2),
                        "at v2.0.0-rc.1",
                        "#" + buried.substring(0, 8),
                        "untagged",
                        "#semver:^1",
                        "at 1.2.0",
                        "#semver:*",
                        "at v2.0.0\n")
                .forEach((ref, body) -> {
                    Folder fresh = sandbox.folder("p" + ref.hashCode());
                    fresh.skill("add", kit.url() + ref).ok();
                    assertThat(fresh.stored("a")).as(ref).contains(body);
                    fresh.skill("verify").ok();
                });
        project.skill("add", kit.url() + "#semver:^3").refused("no-version").says("it has 2.0.0, 1.2.0, 1.0.0");
        project.skill("add", kit.url() + "#featrue/x").refused("no-such-ref").says("did you mean `#feature/x`?");
    }

    @Test
    void aBrowserUrlIsSplitIntoItsBranchAndFolder() {
        Folder kit = sandbox.github("acme/kit").withSkill("a", "").withSkill("b", "");
        kit.commit();
        kit.git("branch", "feature/x");
        sandbox.redirectGitHub();

        project.skill("add", "https://github.com/acme/kit/tree/feature/x/skills/a", "acme/kit@b")
                .ok();
        assertThat(project.read("skill.json")).contains("\"a\": \"github:acme/kit/skills/a#feature/x\"");
        assertThat(project.installed()).containsExactly("a", "b");
        assertThat(project.read("skill.lock")).doesNotContain("file:");
    }

    @Test
    void repositoriesOfOneNameDoNotReplaceEachOther() {
        for (String owner : List.of("one", "two")) {
            Folder repository = sandbox.folder(owner + "/skills").withSkill(owner, "");
            repository.commit();
            project.skill("add", repository.url()).ok();
        }
        assertThat(project.read("skill.json")).contains("\"skills\": ", "\"two-skills\": ");
    }

    @Test
    void aDamagedCacheIsFetchedAgain() throws IOException {
        Folder kit = sandbox.folder("kit").withSkill("a", "body");
        kit.commit();
        project.skill("add", kit.url()).ok();
        try (Stream<Path> files = Files.walk(project.environment().cacheFolder())) {
            files.filter(file -> file.toString().endsWith(".pack"))
                    .toList()
                    .forEach(pack -> project.delete(pack.toString()).write(pack.toString(), "damaged"));
        }
        project.delete(".agents").skill("ci").ok().says("was damaged");
        project.skill("verify").ok();
    }

    @Test
    void aGitHookEnvironmentDoesNotLeakIntoTheCache() {
        Folder kit = sandbox.folder("kit").withSkill("a", "");
        kit.commit();
        sandbox.set("GIT_DIR", "/nowhere")
                .set("GIT_OBJECT_DIRECTORY", "/nowhere")
                .set("GIT_INDEX_FILE", "/nowhere");
        project.skill("add", kit.url()).ok();
    }
}
