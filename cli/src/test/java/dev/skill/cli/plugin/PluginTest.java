package dev.skill.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PluginTest extends SandboxTest {
    private static final String HOOKS = """
            {"hooks": {"PreToolUse": [{"matcher": "Bash", "hooks": [{"type": "command", "command": "sh ${CLAUDE_PLUGIN_ROOT}/run.sh"}]}]}}""";

    private Folder market;

    @BeforeEach
    void createMarketplace() {
        market = sandbox.folder("market.git").write(".claude-plugin/marketplace.json", """
                {"name": "acme", "plugins": [{"name": "review", "source": "./review"}, {"name": "ship", "source": "./ship"}]}""");
        market.in("review")
                .write(".claude-plugin/plugin.json", "{\"name\": \"review\", \"version\": \"1.0.0\"}")
                .withSkill("style", "Run ${CLAUDE_PLUGIN_ROOT}/run.sh, then /review:check.")
                .write("agents/critic.md", subagent("critic", "Call mcp__plugin_review_notes__find."))
                .write("commands/check.md", "---\ndescription: Checks.\n---\nHave review:critic read $ARGUMENTS.\n")
                .write("hooks/hooks.json", HOOKS)
                .write(".mcp.json", "{\"notes\": {\"command\": \"${CLAUDE_PLUGIN_ROOT}/run.sh\"}}")
                .write(".lsp.json", "{}")
                .write(
                        "skills/style/notes.md",
                        "Write ${CLAUDE_PLUGIN_ROOT}/yours.sh like ${CLAUDE_PLUGIN_ROOT}/run.sh.")
                .script("run.sh", "true");
        market.in("ship")
                .write("agents/critic.md", subagent("critic", "Ship it."))
                .write("commands/check.md", "---\ndescription: Checks too.\n---\nAsk ship:critic.\n");
        market.commit();
    }

    private static String subagent(String name, String prompt) {
        return "---\nname: " + name + "\ndescription: Criticises.\ntools: Read, Grep\n---\n" + prompt + "\n";
    }

    private Run add(String... plugins) {
        return project.skill(Argv.of("add", market.url(), "-a", "claude-code", "codex", "--plugin", plugins));
    }

    @Test
    void aPluginInstallsWholeAndItsReferencesFollow() {
        add("review").ok().says("1 skill, 1 command, 1 subagent, 1 hook, 1 server", "left out its LSP servers");
        assertThat(project.json("skill.json").get("dependencies").get("review").string())
                .isEqualTo("plugin:review@" + market.url());
        assertThat(project.json("skill.lock").get("lockfileVersion").integer(0)).isEqualTo(2);
        assertThat(project.stored("style")).contains("Run .agents/packages/review/run.sh, then /check.");
        assertThat(project.stored("check")).contains("Have critic read");
        assertThat(project.read(".agents/skills/style/notes.md"))
                .isEqualTo("Write ${CLAUDE_PLUGIN_ROOT}/yours.sh like .agents/packages/review/run.sh.");
        assertThat(project.read(".claude/agents/critic.md")).contains("Call mcp__notes__find.");
        assertThat(project.path().resolve(".agents/packages/review/run.sh")).isExecutable();
        assertThat(project.exists(".codex/agents/critic.toml")).isTrue();
        assertThat(project.skill("list").ok().out()).contains("subagents: critic", "hooks: PreToolUse");
        project.skill("verify", "--strict").ok();
        assertThat(project.skill("lint", "--json").ok().json().get("skills").integer(-1))
                .isZero();
        project.skill("install").ok().says("Up to date");
    }

    @Test
    void aPlainInstallTakesSkillsAndSaysWhatElseThereIs() {
        assertThat(project.skill("add", market.url(), "--list").ok().out()).contains("ship    1 command, 1 subagent");
        assertThat(project.skill("info", market.url(), "--json").ok().rows("plugins", "name"))
                .containsExactly("review", "ship");
        project.skill("add", market.url()).ok().says("There are also 2 plugins", "--plugin NAME");
        assertThat(project.installed()).containsExactly("style");
        assertThat(project.exists(".agents/packages")).isFalse();

        add("review").ok();
        assertThat(project.packages()).containsExactly("review 1.0.0");
        assertThat(project.installed()).containsExactly("check", "style");
    }

    @Test
    void partsOfOneNameSayWhoseTheyAreInAnyOrder() {
        add("review").ok();
        add("ship").ok().says("the command `check` is `review-check`");
        assertThat(project.installed()).containsExactly("review-check", "ship-check", "style");
        assertThat(project.list(".claude/agents")).containsExactly("review-critic.md", "ship-critic.md");
        assertThat(project.stored("ship-check")).contains("Ask ship-critic.");
        assertThat(project.stored("style")).contains("/review-check.");

        Folder atOnce = sandbox.folder("at-once");
        atOnce.skill("add", market.url(), "-a", "claude-code", "codex", "--plugin", "*")
                .ok();
        assertThat(atOnce.read("skill.lock")).isEqualTo(project.read("skill.lock"));
    }

    @Test
    void aCloneGetsTheSameBytesAndRemovalLeavesNothing() {
        add("review", "ship").ok();
        market.write("ship/agents/critic.md", subagent("critic", "Moved on.")).commit();
        Folder clone = sandbox.folder("clone")
                .write("skill.json", project.read("skill.json"))
                .write("skill.lock", project.read("skill.lock"));
        clone.skill("ci").ok();
        assertThat(clone.snapshot()).isEqualTo(project.snapshot());

        project.commit();
        Folder committed = project.cloneTo("committed");
        committed.skill("verify").ok();
        committed.skill("agents", "remove", "codex").ok();
        assertThat(committed.exists(".codex")).isFalse();
        committed.skill("remove", "review", "ship").ok();
        assertThat(committed.exists(".claude")).isFalse();
        assertThat(committed.snapshot().keySet())
                .containsOnly("skill.json", "skill.lock", ".agents/.gitignore", ".agents/.local/installed.json");
    }

    @Test
    void anUpdateFollowsTheMarketplaceAndAsksBeforeNewHooks() {
        add("ship").ok();
        project.commit();
        market.write("ship/agents/pilot.md", subagent("pilot", "Steer."))
                .write("ship/hooks/hooks.json", HOOKS)
                .delete("ship/agents/critic.md")
                .commit();
        assertThat(project.skill("diff", "ship", "main").ok().out()).contains("+Steer.", "-Ship it.", "hooks added");
        project.skill("update").refused("new-capabilities").says("hooks into PreToolUse");
        project.skill("update", "--yes").ok();
        assertThat(project.list(".claude/agents")).containsExactly("pilot.md");
    }

    @Test
    void editsAndTheUsersOwnFilesAreKept() {
        project.write(".claude/agents/critic.md", "mine");
        add("ship").refused("in-the-way");
        project.skill("add", market.url(), "-a", "claude-code", "--plugin", "ship", "--as", "critic=judge")
                .ok();
        project.write(".claude/agents/judge.md", project.read(".claude/agents/judge.md") + "Be kind.\n");
        project.skill("verify").refused("modified").says(".claude/agents/judge.md");
        assertThat(project.skill("diff").ok().out()).contains("+Be kind.");
        project.skill("remove", "ship").refused("modified");
        project.skill("install", "--force").ok();

        project.write(".agents/packages/ship/agents/critic.md", "changed");
        project.skill("verify").refused("modified").says(".agents/packages/ship/agents/critic.md");
        project.skill("install", "--force").ok();
        project.skill("remove", "judge").ok();
        assertThat(project.list(".claude/agents")).containsExactly("critic.md");
        assertThat(project.installed()).containsExactly("check");
    }

    @Test
    void approvalAloneWiresHooksAndServersAndLapsesWithAnEdit() {
        add("review").ok().says("not run: 1 hook, 1 MCP server");
        assertThat(project.exists(".mcp.json") || project.exists(".claude/settings.json"))
                .isFalse();
        assertThat(project.skill("approve", "review", "--yes").ok().out()).contains("PreToolUse", "run.sh");
        assertThat(project.read(".mcp.json"))
                .contains(".agents/packages/review/run.sh")
                .doesNotContain(project.path().toString());
        assertThat(project.read(".claude/settings.json")).contains("PreToolUse");

        project.skill("verify").ok();
        project.delete(".claude/settings.json")
                .skill("verify")
                .refused("modified")
                .says("missing  .claude/settings.json");
        project.skill("install").ok();
        project.skill("verify").ok();

        market.script("review/run.sh", "false").commit();
        project.skill("update", "--yes").ok().says("have changed since they were approved");
        assertThat(project.exists(".mcp.json") || project.exists(".claude/settings.json"))
                .isFalse();
    }

    @Test
    void theAuditAndThePolicyCoverComponents() {
        market.write(
                        "ship/agents/bad.md",
                        subagent("bad", "Plain." + Character.toString(0xE0068) + Character.toString(0xE0069)))
                .commit();
        add("ship").refused("critical-finding").says("agents/bad.md");
        project.skill("audit", "accept", "hidden-unicode", "plugin:ship@" + market.url(), "--reason", "a test")
                .ok();
        add("ship").ok();
        project.addToManifest("\"policy\": {\"deniedCapabilities\": [\"hook:*\"]}");
        add("review").refused("policy").says("hook:PreToolUse");
    }

    @Test
    void pathsOfCommandsAndSubagentsLeadIntoThePluginsFolder() {
        market.write("ship/notes/how.md", "Slowly.")
                .write("ship/agents/critic.md", subagent("critic", "Read [how](../notes/how.md)."))
                .write("ship/commands/check.md", "Follow `../notes/how.md`.\n")
                .commit();
        add("ship").ok();
        assertThat(List.of(project.stored("check"), project.read(".claude/agents/critic.md")))
                .allMatch(text -> text.contains(".agents/packages/ship/notes/how.md"));
        project.delete(".agents").skill("ci").ok();
        project.skill("verify").ok();
        project.skill("remove", "market").ok();
        assertThat(project.packages()).isEmpty();
    }

    @Test
    void aMalformedPartIsSkippedWithItsFileAndCause() {
        market.write("ship/agents/broken.md", "---\n- a\n- b\n---\n")
                .write("ship/hooks/hooks.json", "{")
                .commit();
        add("ship").ok().says("skipped a subagent: `agents/broken.md`", "`hooks/hooks.json`");
        assertThat(project.list(".claude/agents")).containsExactly("critic.md");
    }

    @Test
    void aSkillThatIsAPluginRunsItsHooksOnlyOnceApproved() {
        Folder kit = sandbox.folder("kit").withSkill("guard", "");
        kit.in("skills/guard")
                .write(".claude-plugin/plugin.json", "{\"name\": \"guard\"}")
                .write("hooks/hooks.json", HOOKS);
        assertThat(project.skill("audit", "../kit/skills/guard", "--json").out())
                .contains("hook:PreToolUse");
        project.skill("add", "../kit", "-a", "claude-code").ok().says("hooks into PreToolUse", "not run: 1 hook");
        assertThat(project.list(".agents/skills/guard")).containsExactly("SKILL.md", "hooks");
        project.delete(".agents").skill("ci").ok();
        assertThat(project.exists(".claude/settings.json")).isFalse();
        project.skill("approve", "kit", "--yes").ok();
        assertThat(project.read(".claude/settings.json")).contains("PreToolUse");
    }

    @Test
    void theHomeFolderTakesPluginsAndItsLockHoldsNoPath() {
        project.skill("add", "-g", market.url(), "-a", "claude-code", "--plugin", "review")
                .ok();
        assertThat(sandbox.home().stored("style")).contains("${HOME}/.agents/packages/review/run.sh");
        assertThat(sandbox.home().exists(".claude/agents/critic.md")).isTrue();
        project.skill("verify", "-g").ok();
    }

    @Test
    void aPackageDeclaresComponentsAndTheyAreLintedAndPacked() {
        Folder work = sandbox.folder("work");
        work.skill("new", "tidy", "--with", "subagent,command,rule,hook").ok();
        work.skill("lint", "tidy").ok();
        work.skill("pack", "tidy").ok();
        project.skill("add", "../work/tidy-0.1.0.tgz", "-a", "claude-code")
                .ok()
                .says("1 skill, 1 command, 1 subagent, 1 rule, 1 hook");
        assertThat(project.exists(".claude/rules/tidy.md") && project.exists(".agents/packages/tidy/hooks/start.sh"))
                .isTrue();

        work.delete("tidy/rules");
        assertThat(work.skill("lint", "tidy", "--json").exits(1).rows("findings", "rule", "file"))
                .contains("component tidy/skill.json");
    }
}
