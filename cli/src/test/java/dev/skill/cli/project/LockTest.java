package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest extends InstalledKitFixture {
    @Test
    void onlyUpdateMovesWhatIsLocked() {
        kit.withSkill("alpha", "two").commit();
        String lock = project.read("skill.lock");
        sandbox.emptyCache();
        project.delete(".agents").skill("install").ok();
        project.skill("add", kit.url()).ok();
        assertThat(project.read("skill.lock")).isEqualTo(lock);
        sandbox.folder("extra").withSkill("gamma", "");
        project.skill("add", "../extra", "--offline").ok();
        assertThat(project.stored("alpha")).contains("one");
        project.skill("update", "alpha").ok();
        assertThat(project.stored("alpha")).contains("two");
    }

    @Test
    void aChangedFolderIsKeptUntilItIsUpdated() {
        Folder extra = sandbox.folder("extra").withSkill("gamma", "one");
        project.skill("add", "../extra").ok();
        extra.withSkill("gamma", "two");
        project.skill("install").ok().says("take the change with `skill update extra`");
        project.delete(".agents/skills/gamma").skill("ci").refused("integrity");
        project.skill("update", "extra").ok();
        assertThat(project.stored("gamma")).contains("two");
    }

    @Test
    void frozenRestoresExactlyFromAnEmptyCacheOrOfflineFromAWarmOne() {
        SortedMap<String, String> installed = project.snapshot();
        kit.withSkill("alpha", "two").commit();
        sandbox.emptyCache();
        project.delete(".agents")
                .delete(".claude")
                .skill("ci", "--offline")
                .exits(3)
                .says("is not in the cache");
        project.skill("install", "--frozen").ok();
        assertThat(project.snapshot()).isEqualTo(installed);
        kit.delete(".git");
        project.delete(".agents").delete(".claude").skill("ci", "--offline").ok();
        assertThat(project.snapshot()).isEqualTo(installed);
    }

    @Test
    void frozenRefusesAManifestThatDisagrees() {
        String manifest = project.read("skill.json");
        for (String changed : List.of(
                manifest.replace(kit.url(), kit.url() + "#main"),
                "{}",
                manifest.replace("\"kit\"", "\"more\": \"./x\", \"kit\""),
                manifest.replace(
                        "\"" + kit.url() + "\"", "{\"source\": \"" + kit.url() + "\", \"skills\": [\"beta\"]}"))) {
            SortedMap<String, String> before =
                    project.write("skill.json", changed).snapshot();
            project.skill("ci").refused("lock-out-of-date");
            project.skill("verify", "--lock-only").refused("lock-out-of-date");
            assertThat(project.snapshot()).isEqualTo(before);
        }
        project.delete("skill.lock").skill("ci").refused("no-lock");
    }

    @Test
    void aHashThatDoesNotMatchIsAnErrorAndNeverARewrite() {
        String tampered = project.read("skill.lock").replaceFirst("tree1:.{4}", "tree1:0000");
        project.write("skill.lock", tampered).delete(".agents").skill("install").refused("integrity");
        assertThat(project.read("skill.lock")).isEqualTo(tampered);
        assertThat(project.installed()).isEmpty();
    }

    @Test
    void aLockThatCannotBeReadIsNeverTakenAsEmpty() {
        String lock = project.read("skill.lock");
        Map.of(
                        "",
                        "invalid-json",
                        "{}",
                        "invalid-field",
                        lock.substring(0, 99),
                        "invalid-json",
                        lock.replace("Version\": 1", "Version\": 3"),
                        "newer-lock",
                        lock.replace("\"alpha\": {", "\"../../x\": {"),
                        "invalid-name",
                        "<<<<<<< HEAD\n" + lock,
                        "merge-conflict")
                .forEach((text, code) -> {
                    project.write("skill.lock", text)
                            .skill("install")
                            .refused(code)
                            .says("skill.lock");
                    assertThat(project.read("skill.lock")).isEqualTo(text);
                });
    }

    @Test
    void afterAPullOldUntouchedFoldersAreReplacedOrRemoved() {
        project.write(".gitignore", ".agents/\n.claude/\n").commit();
        Folder teammate = project.cloneTo("teammate");
        teammate.skill("ci").ok();
        kit.withSkill("alpha", "two").delete("skills/beta").commit();
        project.skill("update").ok();
        project.commit();
        teammate.git("pull", "--quiet");
        teammate.skill("verify").refused("left-over");
        teammate.skill("install").ok();
        assertThat(teammate.snapshot()).isEqualTo(project.snapshot());
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "diff3"})
    void aMergeConflictIsMergedByInstallAndRefusedByFrozen(String style) {
        project.write(".gitignore", ".agents/\n.claude/\n").commit();
        for (String name : List.of("left", "lift")) {
            Folder added = sandbox.folder(name).withSkill(name, "locked");
            added.commit();
            project.git("checkout", "--quiet", "-b", name, "main");
            project.skill("add", added.url()).ok();
            project.commit();
            added.withSkill(name, "moved on").commit();
        }
        String both = project.read("skill.json")
                .replace("\"lift\":", "\"left\": \"" + sandbox.folder("left").url() + "\", \"lift\":");
        project.exec("git", "-c", "merge.conflictStyle=" + style, "merge", "left")
                .exits(1);
        project.skill("install").refused("merge-conflict").says("`skill.json`");
        project.write("skill.json", both).skill("ci").refused("merge-conflict").says("`skill.lock`");
        project.skill("install").ok();
        assertThat(List.of("left", "lift"))
                .allSatisfy(name -> assertThat(project.stored(name)).contains("locked"));
        project.skill("verify").ok();
    }

    @Test
    void theLockIsTheSameInAnyLocaleAndWithAutocrlf() {
        kit.write("skills/alpha/SKILL.md", Folder.skillText("INDEX", "x"))
                .write("skills/alpha/aa.md", "a\n")
                .write("skills/alpha/Z_.md", "z\n")
                .commit();
        project.skill("update").ok();
        project.git("config", "--global", "core.autocrlf", "true");
        sandbox.emptyCache();
        Folder other = sandbox.folder("other");
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            other.skill("add", kit.url()).ok();
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(other.snapshot()).isEqualTo(project.snapshot());
    }
}
