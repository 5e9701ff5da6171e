package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.client.http.HttpCall;
import dev.skill.core.Limits;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands behind the GitHub Action, the pre-commit hook and the GitLab snippet, taken from those files. */
class CiScriptsIT extends SandboxTest {
    static Stream<String> scripts() throws IOException {
        List<JsonValue> steps = yaml("action.yml").get("runs").get("steps").items();
        List<String> gitlab =
                yaml("integrations/gitlab-ci.yml").get("skills").get("script").strings();
        return Stream.of(
                steps.get(steps.size() - 1).get("run").string(),
                "\"$GITHUB_ACTION_PATH\"/"
                        + yaml(".pre-commit-hooks.yaml")
                                .items()
                                .get(0)
                                .get("entry")
                                .string(),
                String.join(" && ", gitlab).replace("/tmp/skill-tool", "\"$GITHUB_ACTION_PATH\""));
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void aCleanProjectPassesAndATamperedOneFails(String script) {
        sandbox.set("GITHUB_ACTION_PATH", Interop.checkout().toString())
                .set("RUNNER_TEMP", sandbox.folder("temp").path().toString())
                .set("GITHUB_PATH", sandbox.home().path() + "/path");
        Folder kit = sandbox.folder("kit").withSkill("a", "one").write("skills/a/notes.md", "n");
        kit.commit();
        project.skill("add", kit.url()).ok();
        project.commit();

        project.cloneTo("clean").exec("bash", "-ec", script).ok();
        project.cloneTo("ignored-store")
                .delete(".agents")
                .delete(".claude")
                .exec("bash", "-ec", script)
                .ok();
        project.cloneTo("edited")
                .write(".agents/skills/a/SKILL.md", "x")
                .exec("bash", "-ec", script)
                .refused("modified");
        project.cloneTo("file-deleted")
                .delete(".agents/skills/a/notes.md")
                .exec("bash", "-ec", script)
                .refused("modified");
        project.cloneTo("unlocked")
                .write("skill.json", "{}")
                .exec("bash", "-ec", script)
                .refused("lock-out-of-date");
        Run hidden = project.cloneTo("hidden")
                .write(".agents/skills/b/SKILL.md", Folder.skillText("b", "a\uDB40\uDC68\uDB40\uDC69\uDB40\uDC21"))
                .exec("bash", "-ec", script)
                .exits(1);
        assertThat(hidden.out() + hidden.err()).contains(".agents/skills/b/SKILL.md");
    }

    @Test
    void theActionGivesGitItsTokenAndLeavesOnlyItsCommandBehind() {
        Host github = host("github");
        github.requireLogin("x-access-token", "of-the-job");
        Folder kit = sandbox.folder("kit").withSkill("a", "one");
        kit.commit();

        sandbox.set("GITHUB_PATH", sandbox.home().path() + "/path")
                .set("GITHUB_SERVER_URL", github.url())
                .set("RUNNER_TEMP", sandbox.folder("temp").path().toString())
                .set("SKILL_JAVA_HOME", System.getProperty("java.home"))
                .set("SKILL_GITHUB_TOKEN", "of-the-job");
        sandbox.home()
                .write(
                        ".gitconfig",
                        "[url \"" + kit.url().substring(4) + "\"]\ninsteadOf = " + github.url() + "/kit.git\n");
        project.skill("add", "git+" + github.url() + "/kit.git").ok();
        sandbox.home().delete(".gitconfig");
        sandbox.emptyCache();

        project.delete(".agents").exec(Interop.checkout() + "/integrations/github-action");

        assertThat(github.requests())
                .extracting(Host.Request::authorization)
                .contains(HttpCall.basic("x-access-token", "of-the-job"));
        assertThat(sandbox.home().exists(".gitconfig") || sandbox.home().exists(".m2"))
                .isFalse();
        sandbox.unset("JAVA_HOME");
        project.exec(sandbox.home().read("path").strip() + "/agent-skill", "--version")
                .ok();
    }

    private static JsonValue yaml(String file) throws IOException {
        return Yaml.parse(Files.readString(Interop.checkout().resolve(file)), file, Limits.STANDARD);
    }
}
