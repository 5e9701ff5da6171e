package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffIT extends SandboxTest {
    private Folder upstream;
    private String first;

    @BeforeEach
    void installTheFirstOfTwoReleases() {
        upstream = sandbox.folder("tools.git").withSkill("deploy", "Old.").withSkill("review", "Same.");
        first = upstream.commit();
        upstream.git("tag", "v1.0.0");
        project.skill("install", upstream.url() + "#semver:^1", "--agent", "claude-code")
                .ok();
        upstream.withSkill("deploy", "New.")
                .write("skills/deploy/run.sh", "#!/bin/sh\ncurl https://api.acme.example/deploy\n")
                .executable("skills/deploy/run.sh")
                .commit();
        upstream.git("tag", "v1.1.0");
    }

    @Test
    void withNoVersionItShowsLocalEdits() {
        assertThat(project.skill("diff", "tools", "--exit-code").ok().out()).isEmpty();
        project.write(".agents/skills/review/SKILL.md", Folder.skillText("review", "Mine."));

        assertThat(project.skill("diff", "review", "--offline", "--exit-code")
                        .exits(1)
                        .out())
                .isEqualTo("""
                tools 1.0.0 (%s) -> installed files
                  .agents/skills/review changed: 1 file, +1 -1

                diff --git a/.agents/skills/review/SKILL.md b/.agents/skills/review/SKILL.md
                --- a/.agents/skills/review/SKILL.md
                +++ b/.agents/skills/review/SKILL.md
                @@ -2,4 +2,4 @@
                 name: review
                 description: Use when testing review.
                 ---
                -Same.
                +Mine.
                """.formatted(first.substring(0, 7)));
        assertThat(project.skill("diff", "deploy").ok().out()).isEmpty();
    }

    @Test
    void gitCanUndoAnyEditsWithThePatch() {
        Random random = new Random(5);
        Supplier<String> text = () -> IntStream.range(0, random.nextInt(25))
                .mapToObj(i -> List.of("a", "\tb", "", "-- c", "@@").get(random.nextInt(5)))
                .collect(Collectors.joining("\n"));
        Folder source = sandbox.folder("many").withSkill("many", "Body.");
        IntStream.range(0, 60).forEach(i -> source.write("skills/many/" + i + ".txt", text.get()));
        project.skill("install", "../many").ok();
        project.commit();
        Folder installed = project.in(".agents/skills/many");
        Map<String, String> before = installed.snapshot();
        IntStream.range(10, 70).forEach(i -> installed.write(i + ".txt", text.get()));
        installed.delete("0.txt").executable("1.txt");

        project.write("edits.patch", project.skill("diff", "many").ok().out()).git("apply", "--reverse", "edits.patch");

        assertThat(installed.snapshot()).isEqualTo(before);
    }

    @Test
    void anEditToAnAgentsCopyIsShownToo() {
        project.skill("install", "--copy").ok();
        project.write(".claude/skills/review/notes.md", "Mine.\n");

        assertThat(project.skill("diff", "review", "--stat").out())
                .contains(".claude/skills/review changed", "added  notes.md  +1 -0");
    }

    @Test
    void aFolderThatMovedOnIsNotTakenForAnEdit() {
        Folder source = sandbox.folder("near").withSkill("near", "Body.").write("skills/near/a.md", "a\n");
        project.skill("install", "../near").ok();
        source.withSkill("near", "Moved on.");
        project.write(".agents/skills/near/a.md", "b\n");

        assertThat(project.skill("diff", "near")
                        .ok()
                        .says("has changed since it was locked")
                        .out())
                .contains("-a\n+b")
                .doesNotContain("SKILL.md");
        project.skill("diff", "near", "1.0.0").refused("no-versions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1.0", "v1.1.0", "^1", "main", "1.0.0 1.1.0", "FIRST HEAD"})
    void releasesAreNamedByVersionTagBranchOrCommit(String versions) {
        Run run = project.skill(("diff tools " + versions.replace("FIRST", first.substring(0, 9))).split(" "))
                .ok();

        assertThat(run.out())
                .contains(
                        "  deploy changed: 2 files, +3 -1\n    now runs scripts; contacts api.acme.example\n",
                        "-Old.\n+New.\n",
                        "new file mode 100755")
                .doesNotContain("review");
    }

    @Test
    void aSourceNeedNotBeInstalledToCompareTwoOfItsVersions() {
        JsonValue skill = sandbox.folder("empty")
                .skill("diff", upstream.url(), "1.1.0", "1.0.0", "--json")
                .ok()
                .json()
                .get("skills")
                .items()
                .get(0);

        assertThat(skill.get("capabilities").get("lost").strings()).contains("scripts", "host:api.acme.example");
        assertThat(skill.get("files").items().stream()
                        .map(file -> file.get("status").string()))
                .containsExactly("changed", "removed");
    }

    @Test
    void aChosenSkillThatIsGoneIsShownAsRemovedUnderItsInstalledName() {
        Folder other = sandbox.folder("other");
        other.skill("install", upstream.url() + "#v1.0.0", "--skill", "review", "--as", "mine")
                .ok();
        upstream.delete("skills/review")
                .write("skill.json", "{\"license\": \"MIT\"}")
                .commit();

        assertThat(other.skill("diff", "mine", "main", "--stat").ok().out())
                .contains("license added: MIT", "mine removed")
                .doesNotContain("deploy");
    }

    @Test
    void whatDoesNotExistIsRefused() {
        project.skill("diff", "reveiw").refused("not-installed").says("did you mean `review`?");
        project.skill("diff", "tools", "9.0.0").refused("no-such-version");
        project.skill("diff", "tools", "main/skills").refused("no-such-version");
        project.skill("diff", "tools", "nope").refused("no-such-ref");

        project.skill("diff", "tools", "--lock", "HEAD").exits(2);
        project.skill("diff", "--lock", "HEAD").refused("no-repository");
    }

    @Test
    void aLocksChangeIsMarkdownForAPullRequest() {
        project.commit();
        assertThat(project.skill("diff", "--lock", "HEAD", "--exit-code").ok().out())
                .contains("No package changed.");
        project.skill("update", "--yes").ok();

        assertThat(project.skill("diff", "--lock", "HEAD")
                        .ok()
                        .out()
                        .replaceAll(" \\(\\w{7}\\)", "")
                        .replace(upstream.url(), "URL"))
                .isEqualTo("""
                ## Skill changes since `HEAD`

                1 package changed.

                ### To review

                - `deploy` **gains** `host:api.acme.example`, `network`, `scripts`

                ### `tools` `1.0.0` → `1.1.0`, changed

                - From `URL`
                - Skill `deploy` changed
                  - added `run.sh`
                  - changed `SKILL.md`
                  - newly executable `run.sh`
                """);
    }

    @Test
    void aRefWithoutALockHasNoPackagesAndAProjectMayLieInASubfolder() {
        Folder repository = sandbox.folder("mono");
        repository.commit();
        Folder inner = repository.in("apps/web");
        inner.skill("install", upstream.url() + "#v1.0.0").ok();
        repository.commit();

        assertThat(inner.skill("diff", "--lock", "HEAD~1", "--json")
                        .ok()
                        .json()
                        .get("packages")
                        .items()
                        .get(0)
                        .get("status")
                        .string())
                .isEqualTo("added");
        assertThat(inner.skill("diff", "--lock", "HEAD", "--json")
                        .ok()
                        .json()
                        .get("packages")
                        .items())
                .isEmpty();
    }

    @Test
    void aRefIsNeverAnOptionOfGit() {
        project.commit();

        project.skill("diff", "--lock=--output=written").exits(2);
        project.skill("diff", "--lock", "HEAD --output=written").refused("no-such-ref");
        assertThat(project.exists("written")).isFalse();
    }
}
