package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GitignoreTest extends SandboxTest {
    @BeforeEach
    void createPackage() {
        sandbox.folder("kit").withSkill("a", "one").withSkill("b", "one");
        project.commit();
    }

    @Test
    void theEntriesFollowEveryChangeAndHandWrittenSkillsStayTracked() {
        String own = "\uFEFFdist\r\n";
        project.write(".gitignore", own).write(".agents/skills/mine/SKILL.md", Folder.skillText("mine", "x"));
        project.skill("install", "../kit", "--gitignore", "--dry-run").ok();
        assertThat(project.read(".gitignore")).isEqualTo(own);
        project.skill("install", "../kit", "--gitignore").ok();
        assertThat(tracked())
                .contains(".agents/skills/mine/SKILL.md", ".claude/skills/mine")
                .noneMatch(path -> path.matches(".*skills/[ab](/.*)?"));
        project.skill("remove", "b").ok();
        assertThat(project.read(".gitignore"))
                .startsWith(own)
                .contains("/.claude/skills/a\r\n")
                .doesNotContain("skills/b");
        project.skill("install", "--no-gitignore").ok();
        assertThat(project.read(".gitignore")).isEqualTo(own);
    }

    @Test
    void membersAndPluginsAreCovered() {
        sandbox.folder("plugin")
                .withSkill("c", "one")
                .write(".claude-plugin/plugin.json", "{\"name\": \"tools\"}")
                .write("agents/reviewer.md", "---\nname: reviewer\ndescription: Reviews.\n---\nReview.\n");
        project.write("skill.json", "{\"agents\": [\"claude-code\"], \"workspaces\": [\"apps/*\"]}")
                .write("apps/web/skill.json", "{\"dependencies\": {\"tools\": \"plugin:tools@file:../../../plugin\"}}");
        project.skill("install", "--gitignore").ok();
        assertThat(project.exists("apps/web/.claude/agents/reviewer.md")).isTrue();
        assertThat(tracked())
                .contains("apps/web/.gitignore")
                .noneMatch(path -> path.matches(".*/(skills|packages|agents)/.*"));
        project.skill("install", "--no-gitignore").ok();
        assertThat(tracked()).contains("apps/web/.claude/agents/reviewer.md");
    }

    @Test
    void committedSkillsAreMentionedAndALostMarkIsRefused() {
        project.skill("install", "../kit").ok();
        project.commit();
        project.skill("install", "--gitignore").ok().says("git rm --cached");
        project.write(".gitignore", project.read(".gitignore").replace("# skill:end", "mine"));
        project.skill("remove", "a").refused("bad-gitignore");
        assertThat(project.installed()).contains("a");
    }

    private List<String> tracked() {
        project.commit();
        return project.git("ls-files").lines().toList();
    }
}
