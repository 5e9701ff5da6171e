package dev.skill.cli.author;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest extends SandboxTest {
    private static final String NAMELESS = "---\ndescription: Use when testing.\n---\nBody.\n";

    private static List<String> filesWithFindings(Run run) {
        return run.rows("findings", "file");
    }

    @Test
    void aBreachOfTheSpecificationFailsAndAdviceDoesNot() {
        project.write("skills/a/SKILL.md", "---\nname: a\ndescription: Use when: testing\n---\nBody.\n");

        assertThat(project.skill("lint")).isEqualTo(new Run(1, """
                high[yaml]: an unquoted value holds `: `; GitHub Copilot will not load the skill
                  --> skills/a/SKILL.md:3
                  hint: quote the value and give each key once, or run `skill lint --fix`

                """, "Linted 1 skill: 1 high\n"));

        project.withSkill("a", "See [more](more.md).");
        project.skill("lint").ok().says("1 medium");
        assertThat(project.skill("lint", "--level", "medium", "--format", "github")
                        .exits(1)
                        .out())
                .startsWith("::warning ")
                .contains("file=skills/a/SKILL.md", "line=5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"skills/a/SKILL.md", "skills/a", "skills/a/", "skills", ".", ".claude/skills"})
    void everyWayOfNamingASkillFindsIt(String path) {
        project.write("skills/a/SKILL.md", NAMELESS).link(".claude/skills/a", "../../skills/a");

        assertThat(filesWithFindings(project.skill("lint", path, "--json").exits(1)))
                .containsExactly("skills/a/SKILL.md");
    }

    @Test
    void installedSkillsAreLintedOnlyWhenNamed() {
        sandbox.folder("theirs").withSkill("theirs", "See [more](more.md).");
        project.skill("install", "../theirs", "--copy", "--agent", "claude-code")
                .ok();
        project.write(".agents/skills/mine/SKILL.md", NAMELESS).write("node_modules/x/SKILL.md", NAMELESS);

        assertThat(filesWithFindings(project.skill("lint", "--json"))).containsExactly(".agents/skills/mine/SKILL.md");
        assertThat(filesWithFindings(project.skill("lint", ".agents/skills/theirs", "--json")))
                .containsExactly(".agents/skills/theirs/SKILL.md");
    }

    @Test
    void personalSkillsAreLintedWithGlobal() {
        sandbox.home().write(".claude/skills/mine/SKILL.md", NAMELESS);

        assertThat(filesWithFindings(sandbox.home().skill("lint", "-g", "--json")))
                .containsExactly(".claude/skills/mine/SKILL.md");
    }

    @Test
    void aLinkMayLeadAnywhereInThePackageButNotOutOfIt() {
        project.write("skill.json", "{}")
                .write("shared/x.md", "x")
                .withSkill("a", "[x](x.md)")
                .link("skills/a/x.md", "../../shared/x.md");
        project.skill("lint", "skills/a").ok().says("no findings");

        project.link("skills/a/out", "../../../home");
        assertThat(project.skill("lint", "skills/a").exits(1).out()).contains("high[unpackable]", "leaves the package");
    }

    @Test
    void aPackageMayBeCheckedOutUnderAnyName() {
        project.write("SKILL.md", Folder.skillText("other", "Body."));
        project.skill("lint").exits(1);

        project.write("skill.json", "{}").skill("lint").ok();
    }

    @Test
    void aPathWithoutSkillsIsRefused() {
        project.skill("lint", "absent").refused("not-found");
        project.write("notes.txt", "x").skill("lint", "notes.txt").refused("not-a-skill");
        project.skill("lint", ".").refused("no-skills");
    }

    @Test
    void fixChangesOnlyWhatIsWrong() {
        String text =
                "---\r\n# why\r\nname: My Skill\r\ndescription: Use when: testing\r\nargument-hint: [file]\r\n---\r\nBody  \r\n";
        project.write("my-skill/skill.md", text.getBytes(StandardCharsets.UTF_16));

        project.skill("lint", "--fix").ok().says("Fixed my-skill/SKILL.md", "(it was `My Skill`)");

        assertThat(project.list("my-skill")).containsExactly("SKILL.md");
        assertThat(project.read("my-skill/SKILL.md"))
                .isEqualTo(
                        "---\r\n# why\r\nname: my-skill\r\ndescription: \"Use when: testing\"\r\nargument-hint: \"[file]\"\r\n---\r\nBody  \r\n");
        assertThat(project.skill("lint", "--fix", "--json").json().get("fixed").items())
                .isEmpty();
    }

    @Test
    void fixLeavesAloneWhatItCouldDamage() {
        project.write("a/SKILL.md", "---\nname: A # agreed with the team\ndescription: Use when testing.\n---\nBody.\n")
                .write("b/SKILL.md", Folder.skillText("b", "日本語").getBytes(Charset.forName("Shift_JIS")))
                .write("c/SKILL.md", "No frontmatter.\n")
                .write("shared.md", NAMELESS)
                .link("d/SKILL.md", "../shared.md");
        Map<String, String> before = project.snapshot();

        project.skill("lint", "--fix").exits(1);

        assertThat(project.snapshot()).isEqualTo(before);
    }
}
