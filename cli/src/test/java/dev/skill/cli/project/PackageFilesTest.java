package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.text.DecodedText;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

/** Which files of a repository or folder a skill gets, now and under a lock that was written without the newer repairs. */
class PackageFilesTest extends SandboxTest {
    private static final String RUSSIAN = "Используйте этот навык, когда нужно проверить код и написать тесты.";

    private Folder withSubmodule(Folder outer, String path, String url, String commit) {
        outer.in(path);
        outer.git("config", "--file", ".gitmodules", "submodule." + path + ".path", path);
        outer.git("config", "--file", ".gitmodules", "submodule." + path + ".url", url);
        outer.commit();
        outer.git("update-index", "--add", "--cacheinfo", "160000," + commit + "," + path);
        outer.commit();
        return outer;
    }

    @Test
    void skillsInSubmodulesComeAtTheRecordedCommit() {
        Folder inner = sandbox.folder("inner").withSkill("b", "recorded");
        String deep = sandbox.folder("deep").write("data.txt", "deep").commit();
        withSubmodule(inner, "skills/b/lib", "../deep", deep);
        Folder kit = withSubmodule(
                sandbox.folder("kit").withSkill("a", ""), "vendor/inner", "../inner", inner.git("rev-parse", "HEAD"));
        inner.withSkill("b", "later").commit();
        project.skill("add", kit.url()).ok();
        assertThat(project.stored("b")).contains("recorded");
        project.delete(".agents").skill("ci", "--offline").ok();
        assertThat(project.read(".agents/skills/b/lib/data.txt")).isEqualTo("deep");
        assertThat(project.read("skill.lock")).containsOnlyOnce("\"submodules\"");
    }

    @Test
    void aSubmoduleThatCannotBeHadIsNamedAndOneThatIsNotNeededIsNotAsked() {
        Folder kit = withSubmodule(sandbox.folder("kit").withSkill("a", ""), "vendor/gone", "../gone", "1".repeat(40));
        assertThat(project.skill("add", kit.url(), "-s", "a").ok().err()).doesNotContain("submodule");
        project.skill("add", kit.url(), "-s", "*").ok().says("skipped the submodule `vendor/gone`");
    }

    @Test
    void aSubmoduleIsHeldToThePolicyAndKeptOffThisMachine() {
        Folder local = sandbox.folder("local").withSkill("private", "");
        String other = sandbox.github("other/kit").withSkill("foreign", "").commit();
        Folder kit = withSubmodule(
                sandbox.github("acme/kit").withSkill("a", ""),
                "one",
                local.path().toString(),
                local.commit());
        withSubmodule(kit, "two", "../../other/kit.git", other);
        sandbox.redirectGitHub();
        project.write("skill.json", "{\"policy\": {\"allowedSources\": [\"github:acme/*\"]}}");
        project.skill("add", "acme/kit").ok().says("is a path on this machine", "skipped the submodule `two`");
        assertThat(project.installed()).containsExactly("a");
    }

    @Test
    void aRootSkillGetsWhatFilesLists() {
        Folder kit = sandbox.folder("kit")
                .write("SKILL.md", Folder.skillText("a", ""))
                .write("skill.json", "{\"files\": [\"scripts\"]}")
                .write("scripts/go.sh", "")
                .write("site/index.html", "");
        kit.commit();
        project.skill("add", kit.url()).ok();
        project.delete(".agents").skill("ci").ok();
        assertThat(project.list(".agents/skills/a")).containsExactly("SKILL.md", "scripts", "skill.json");
    }

    @Test
    void aFolderLeavesOutWhatGitIgnoresAndKeepsWhatItTracks() {
        project.write(".gitignore", "/vendor/\nkey.txt\n");
        project.commit();
        Folder kit = project.in("vendor/kit")
                .withSkill("a", "")
                .write(".gitignore", ".venv/\n*.log\n")
                .write("skills/a/key.txt", "secret")
                .link("skills/a/.venv/bin/python", "/usr/bin/python3")
                .write("skills/a/sample.log", "");
        kit.git("add", "--force", "skills/a/sample.log");
        project.skill("add", "./vendor/kit").ok();
        assertThat(project.list(".agents/skills/a")).containsExactly("SKILL.md", "sample.log");
    }

    @Test
    void aLockThatHoldsAnIgnoredFileRestoresItUntilTheNextUpdate() {
        Folder kit = sandbox.folder("kit").withSkill("a", "").withSkill("b", "").write("skills/a/key.txt", "locked");
        project.skill("add", "../kit").ok();
        kit.write(".gitignore", "key.txt\n");
        project.delete(".agents").skill("ci").ok();
        project.skill("remove", "b").ok();
        assertThat(project.read(".agents/skills/a/key.txt")).isEqualTo("locked");
        project.skill("update").ok();
        assertThat(project.exists(".agents/skills/a/key.txt")).isFalse();
    }

    @Test
    void aLockFromBeforeCodePagesWereDetectedRestoresItsBytes() {
        byte[] saved = Folder.skillText("a", RUSSIAN).getBytes(Charset.forName("windows-1251"));
        Folder kit = sandbox.folder("kit")
                .withSkill("b", "")
                .write("skills/a/SKILL.md", "\uFEFF" + DecodedText.of(saved).text());
        project.skill("add", "../kit").ok();
        String garbled = project.stored("a");
        kit.write("skills/a/SKILL.md", saved);
        project.delete(".agents").skill("ci").ok();
        project.skill("remove", "b").ok();
        assertThat(project.stored("a")).isEqualTo(garbled);
        project.skill("update").ok();
        project.delete(".agents").skill("ci").ok();
        assertThat(project.stored("a")).contains(RUSSIAN);
    }
}
