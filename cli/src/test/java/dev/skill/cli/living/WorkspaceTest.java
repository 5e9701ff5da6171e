package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceTest extends SandboxTest {
    private Folder kit;
    private Folder web;
    private Folder api;

    @BeforeEach
    void installTwoMembers() {
        kit = sandbox.folder("kit").withSkill("alpha", "one").withSkill("beta", "one");
        kit.commit();
        kit.git("tag", "v1.0.0");
        project.write("skill.json", "{\"workspaces\": [\"apps/*\", \"!apps/old\"], \"agents\": [\"claude-code\"]}")
                .write("apps/old/skill.json", "{}");
        web = project.in("apps/web").write("skill.json", needing("", "alpha"));
        api = project.in("apps/api").write("skill.json", needing("", "beta"));
        project.commit();
        project.skill("install").ok();
    }

    @Test
    void hintsLeadToTheMemberThatTheyAreAbout() {
        project.skill("remove", "alpha").refused("not-installed").says("the workspace has `alpha` in `apps/web`");
        web.write(".agents/skills/alpha/notes.md", "mine");

        project.skill("verify").exits(1).says("`skill -C apps/web patch alpha`", "`skill install --force`");
        project.skill("-C", "apps/web", "verify")
                .exits(1)
                .says("`skill -C apps/web patch alpha`", "`skill -C apps/web install --force`");
        web.skill("verify").exits(1).says("`skill patch alpha`");
    }

    @Test
    void aNewMemberFollowsTheRootsAgents() {
        Folder docs = project.in("apps/docs");
        docs.skill("init").ok().says("Created `skill.json` for Claude Code\n");
        assertThat(docs.read("skill.json")).doesNotContain("agents");
    }

    @Test
    void eachMemberGetsItsOwnSkillsFromOneLock() {
        assertThat(web.list(".claude/skills")).isEqualTo(web.installed()).containsExactly("alpha");
        assertThat(api.installed()).containsExactly("beta");
        assertThat(project.installed()).isEmpty();
        assertThat(web.exists("skill.lock") || project.exists("apps/old/.agents"))
                .isFalse();
        assertThat(web.read("skill.json")).isEqualTo(needing("", "alpha"));
        project.skill("install").ok().says("Up to date");
        project.skill("verify", "--strict").ok();
        web.skill("verify").ok();
        assertThat(web.skill("list").ok().out()).contains("alpha").doesNotContain("beta");
        assertThat(project.skill("list").ok().out()).contains("apps/api", "beta", "apps/web", "alpha");
        assertThat(project.skill("list", "--json").ok().json().get("workspaces").fields())
                .containsOnlyKeys("apps/api", "apps/web");
        assertThat(project.skill("why", "beta").ok().out()).contains("apps/api").doesNotContain("apps/web");
        assertThat(project.skill("sbom").ok().out()).contains("kit");

        project.write(".gitignore", "skills/\n").commit();
        Folder clone = project.cloneTo("clone");
        clone.in("apps/web").skill("ci").ok();
        assertThat(clone.in("apps/api").installed()).containsExactly("beta");
        assertThat(clone.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aMemberAddsAndRemovesWithPathsThatCountFromItself() {
        web.write("tools/own/SKILL.md", Folder.skillText("own", "one"));
        web.skill("add", "./tools/own").ok();
        assertThat(web.read("skill.json")).contains("\"file:./tools/own\"").doesNotContain("agents");
        assertThat(project.read("skill.lock")).contains("file:./apps/web/tools/own");
        project.skill("verify").ok();

        web.skill("remove", "kit").ok();
        assertThat(web.installed()).containsExactly("own");
        assertThat(api.installed()).containsExactly("beta");
        project.skill("verify").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "apps/web"})
    void anUpdateMovesEveryMemberAndKeepsEachOnesPatch(String from) {
        web.write(".agents/skills/alpha/notes.md", "ours\n")
                .skill("patch", "alpha")
                .ok();
        kit.withSkill("alpha", "two").withSkill("beta", "two").commit();
        project.in(from).skill("update", "alpha").ok();

        assertThat(web.stored("alpha")).contains("two");
        assertThat(api.stored("beta")).contains("two");
        assertThat(web.read(".agents/skills/alpha/notes.md")).isEqualTo("ours\n");
        project.skill("verify").ok();
    }

    @Test
    void aConflictNamesTheMembers() {
        kit.withSkill("alpha", "two").commit();
        kit.git("tag", "v2.0.0");
        web.write("skill.json", needing("#semver:^1", "alpha"));
        api.write("skill.json", needing("#semver:^2", "beta"));
        project.skill("install").refused("no-solution").says("`apps/web` needs `kit`", "`apps/api` needs `kit`");
    }

    @Test
    void oneMembersEditStopsTheWholeUpdate() {
        api.write(".agents/skills/beta/notes.md", "mine");
        kit.withSkill("alpha", "two").withSkill("beta", "two").commit();
        Map<String, String> before = project.snapshot();
        project.skill("update").refused("modified").says("apps/api");
        project.skill("verify").refused("modified").says("apps/api/.agents/skills/beta/notes.md");
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void membersFollowTheRootsAgentsAndPolicy() {
        project.skill("agents", "add", "cursor").ok();
        assertThat(api.list(".cursor/skills")).containsExactly("beta");

        project.addToManifest("\"policy\": {\"deniedPackages\": [\"kit\"]}");
        web.addToManifest("\"policy\": {}").skill("verify").exits(1).says("a member's `policy` is ignored");
    }

    @Test
    void theAuditAtTheRootReadsEveryMember() {
        api.write(".agents/skills/beta/notes.md", "mine");
        assertThat(project.skill("audit", "--json", "--offline").out()).contains("apps/api/.agents/skills/beta");
    }

    @Test
    void aMemberThatIsGoneLeavesTheLock() {
        project.delete("apps/api").skill("ci").refused("lock-out-of-date");
        project.skill("verify").refused("lock-out-of-date");
        project.skill("install").ok();
        assertThat(project.read("skill.lock")).doesNotContain("apps/api", "beta");
    }

    @Test
    void aMemberDisablesForItself() {
        web.skill("disable", "alpha").ok();
        project.skill("install").ok();
        assertThat(web.installed()).isEmpty();
        project.skill("verify").ok();
    }

    private String needing(String ref, String skill) {
        return "{\"dependencies\": {\"kit\": {\"source\": \"" + kit.url() + ref + "\", \"skills\": [\"" + skill
                + "\"]}}}";
    }
}
