package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an author would regret is stopped or pointed out, with a remedy that works where they are. */
class AuthorsMistakesTest extends NpmFixture {
    private Folder one;

    @BeforeEach
    void writeASkill() {
        logIn();
        sandbox.set("SKILL_REGISTRY", registry.url());
        one = authored("one", "1.0.0");
    }

    @Test
    void aRegistrysOrARepositorysFolderIsNotPacked() {
        try (TestRegistry inner = TestRegistry.start(one.path().resolve("registry"))) {
            inner.tokenFile();
        }
        one.skill("publish", "--maven-repo", "./repository").ok();
        assertThat(one.skill("pack", "--dry-run", "--json").ok().rows("files", "path"))
                .containsExactly("package.json", "skill.json", "skills/one/SKILL.md");
        one.commit();
        assertThat(one.git("ls-files", "registry"))
                .contains("skill-registry.json")
                .doesNotContain("token", "signing-key", "accounts");
    }

    @Test
    void aHintNamesTheFolderThatWasNamed() {
        project.skill("publish", "../one").ok();
        project.skill("publish", "../one").refused("version-exists").says("`skill version patch ../one`");
    }

    @Test
    void thePackageIsFoundFromWithinAndByItsFile() {
        one.write("references/notes.md", "");
        assertThat(one.in("references").skill("version").ok().out()).isEqualTo("1.0.0\n");
        one.in("references").skill("lint").ok().says("Linted 1 skill");
        assertThat(project.skill("version", "../one").ok().out()).isEqualTo("1.0.0\n");
        project.skill("publish", "../one/SKILL.md").ok();
        project.skill("publish", "../one/references/notes.md")
                .refused("no-folder")
                .says("is a file");
    }

    @Test
    void tagsAreListedForThePackageThatOneIsIn() {
        one.skill("publish").ok();
        assertThat(one.skill("dist-tag", "ls").ok().out()).isEqualTo("latest: 1.0.0\n");
        project.skill("dist-tag", "ls").says("in no package");
    }

    @Test
    void goingBackIsPointedOut() {
        one.skill("publish").ok();
        one.skill("version", "major").ok().says("it was 1.0.0");
        one.skill("publish").ok();
        one.skill("version", "0.1.0").ok().says("0.1.0 is lower than 2.0.0");
        one.skill("dist-tag", "add", "one@1.0.0").ok().says("it was 2.0.0");
    }

    @Test
    void aDependencyThatNobodyCanInstallIsPointedOut() {
        registry.add(Seed.of("base", "2.0.0"));
        one.write(
                "skill.json", "{\"dependencies\": {\"base\": \"^9\", \"absent\": \"^1\", \"@builtin/format\": \"*\"}}");
        assertThat(one.skill("publish", "--dry-run")
                        .ok()
                        .says("no version of `base` matches `^9`", "`absent` cannot be had")
                        .err())
                .doesNotContain("`@builtin/format`");
    }

    @Test
    void aRefusalThatIsNotAboutTheLoginDoesNotBlameIt() {
        registry.add(
                Seed.of("one", "0.9.0"),
                Seed.of("one", "1.0.0"),
                Seed.of("two", "0.1.0").ownedBy("other"));
        registry.unpublish("one", "1.0.0");
        one.skill("publish").refused("version-exists").says("never used twice");
        assertThat(authored("two", "1.0.0")
                        .skill("publish")
                        .refused("unauthorized")
                        .err())
                .contains("someone else's")
                .doesNotContain("skill login");
    }

    @Test
    void aBadTokenInTheEnvironmentIsNamed() {
        sandbox.set("SKILL_TOKEN", "stale");
        one.skill("whoami").refused("unauthorized").says("`SKILL_TOKEN` was sent");
    }

    @Test
    void packWarnsOfWhatPublishRefuses() {
        one.write("SKILL.md", Folder.releaseText("One!", "1.0.0"));
        one.skill("pack", "--dry-run")
                .ok()
                .says("`skill publish` would refuse it for name-invalid", "nothing was written");
    }

    @Test
    void aVersionOnASiteNeverChanges() {
        one.skill("publish", "--site", "../site").ok();
        one.skill("publish", "--site", "../site").ok();
        one.write("notes.md", "more").skill("publish", "--site", "../site").refused("version-exists");
    }

    @Test
    void aNewSkillsNextStepDependsOnWhereItIs() {
        sandbox.folder("kit")
                .write("skill.json", "{\"name\": \"kit\"}")
                .skill("new", "a", "--dir", "skills")
                .ok()
                .says("`skill publish`");
        project.skill("new", "b", "--dir", ".agents/skills").ok().says("`skill install`");
        project.skill("new", "c", "-g").ok().says("`skill import -g`");
        assertThat(sandbox.home().installed()).containsExactly("c");
        project.skill("import", "-g").ok();
        assertThat(sandbox.home().exists(".claude/skills/c/SKILL.md")).isTrue();
    }
}
