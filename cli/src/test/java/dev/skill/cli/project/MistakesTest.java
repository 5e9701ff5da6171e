package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user probably did not mean is pointed out. */
class MistakesTest extends SandboxTest {

    @BeforeEach
    void writeAFolderOfSkills() {
        project.in("tools/style").withSkill("style", "one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"dependancies": {}}                                                  | `dependancies` is ignored; did you mean `dependencies`?
            {"Policy": {}}                                                        | `Policy` is ignored; did you mean `policy`?
            {"dependencies": {"s": {"source": "./tools/style", "skill": ["x"]}}}  | `dependencies.s.skill` is ignored; did you mean `skills`?
            """)
    void aMisspeltKeyIsNamed(String manifest, String warning) {
        project.write("skill.json", manifest);
        project.skill("install").ok().says(warning);
        project.skill("verify").ok().says(warning);
    }

    @Test
    void aKeyOfTheUsersOwnIsNot() {
        project.write(
                "skill.json", "{\"name\": \"a\", \"team\": 1, \"keywords\": [], \"author\": \"b\", \"files\": []}");
        assertThat(project.skill("install").ok().err()).doesNotContain("warning");
    }

    @Test
    void aFolderThatReadsAsARepositoryIsNotFetched() {
        project.skill("add", "tools/style", "--offline").refused("ambiguous").says("`./tools/style`");
    }

    @Test
    void aNameThatTheRegistryLacksIsLookedForNearby() {
        sandbox.set("SKILL_REGISTRY", startRegistry().url());
        project.skill("add", "tools").refused("not-found").says("`./tools`");
        project.skill("add", "lint-typescript").refused("not-found").says("`@builtin/lint-typescript`");
        assertThat(project.skill("add", "@builtin/lint-ts").refused("not-found").err())
                .doesNotContain("did you mean")
                .contains("lint-typescript");
    }

    @Test
    void aChangedFolderIsMentionedWhereAFreshCloneWouldFail() {
        project.skill("add", "./tools/style").ok();
        project.in("tools/style").withSkill("style", "two");
        project.skill("verify").ok().says("a fresh clone cannot install it", "`skill update style`");
        project.skill("ci").ok().says("a fresh clone cannot install it");
    }

    @Test
    void aFolderThatHasMovedIsInstalledFromItsNewPlace() {
        project.skill("add", "./tools/style").ok();
        project.delete("tools").in("style").withSkill("style", "two");
        project.skill("update").refused("not-found").says("`skill install NEW-PATH`");

        project.skill("add", "./style").ok();

        assertThat(project.json("skill.json").get("dependencies").stringMap())
                .isEqualTo(Map.of("style", "file:./style"));
        assertThat(project.stored("style")).contains("two");
    }

    @Test
    void theProjectIsNamedWhereItMayBeAnother() {
        project.commit();
        project.in("tools").skill("add", "./style").ok().says("Starting a project in this folder");
        project.in("tools/style")
                .skill("install")
                .ok()
                .says("In the project at `" + project.path().resolve("tools") + "`");
    }

    @Test
    void aHandWrittenSkillIsNotOursToRemove() {
        project.in(".agents").withSkill("notes", "");
        project.skill("add", "./tools/style").ok();
        project.skill("remove", "notes").refused("not-installed").says("hand-written", "delete `.agents/skills/notes`");
    }

    @Test
    void whatAnotherBranchInstalledIsNotCalledHandWritten() {
        project.skill("add", "./tools/style").ok();
        project.write("skill.json", "{}").delete("skill.lock");
        assertThat(project.skill("list")
                        .ok()
                        .says("no longer in `skill.lock`: `style`")
                        .out())
                .isEmpty();
    }

    @Test
    void aMistypedNameToAuditIsMatchedWithWhatIsInstalled() {
        sandbox.set("SKILL_REGISTRY", startRegistry().url());
        project.skill("add", "./tools/style").ok();
        project.skill("audit", "styel").refused("not-found").says("did you mean `style`?");
    }

    @Test
    void someoneWhoComesFromAnotherToolIsToldOfImport() {
        project.in(".agents").withSkill("notes", "");
        project.skill("install").refused("no-manifest").says("`skill import`");
        project.skill("list").ok().says("`skill import`");

        project.skill("init").ok();
        assertThat(project.skill("list").ok().err()).isEmpty();
    }

    @Test
    void skillsAreNotCalledLinkedOnceTheLastAgentIsGone() {
        project.skill("add", "./tools/style", "--agent", "claude-code").ok();
        project.skill("agents", "remove", "*").ok().says("Installed 1 skill in `.agents/skills`, and for no agent");
    }
}
