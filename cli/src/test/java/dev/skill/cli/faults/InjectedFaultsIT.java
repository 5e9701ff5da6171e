package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.skill.audit.capability.Gain;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Spool;
import dev.skill.installer.Disk;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Project;
import dev.skill.operations.goal.Remove;
import dev.skill.operations.goal.Update;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.InstallQuestions;
import dev.skill.operations.library.Sync;
import dev.skill.operations.migrate.Import;
import dev.skill.operations.patch.SavePatch;
import dev.skill.operations.personal.Disable;
import dev.skill.operations.personal.LinkWorkingCopy;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strikes at every file operation of each command that writes, in turn. */
class InjectedFaultsIT extends SandboxTest {
    private static final String EDIT = Folder.skillText("b", "my edit");

    private Folder kit;

    @BeforeEach
    void createPackage() {
        kit = sandbox.folder("kit").withSkill("a", "one").withSkill("b", "one").write("skills/a/notes/n.md", "one");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NO_LINKS")
    void anInstallIsAllOrNothing(FaultyDisk.Trouble trouble) {
        project.write("skill.json", "{\"dependencies\": {\"kit\": \"../kit\"}}");
        strikeEverywhere(trouble, Goal.AS_LOCKED, false);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NO_LINKS")
    void anUpdateIsAllOrNothing(FaultyDisk.Trouble trouble) {
        project.skill("add", "../kit").ok();
        kit.withSkill("a", "two")
                .write("skills/a/notes/n.md", "two")
                .delete("skills/b")
                .withSkill("c", "two");
        strikeEverywhere(trouble, new Update(List.of()), false);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NO_LINKS")
    void aForcedRemovalNeverLosesTheEdit(FaultyDisk.Trouble trouble) {
        project.skill("add", "../kit").ok();
        project.write(".agents/skills/b/SKILL.md", EDIT);
        strikeEverywhere(trouble, new Remove(List.of("kit")), true);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILS_ONCE", "DIES"})
    void anImportRepairsAndMovesAllOrNothing(FaultyDisk.Trouble trouble) {
        String unrepaired = Folder.skillText("PDF Forms", "one");
        kit.write("skills/forms/SKILL.md", unrepaired);
        project.write("skill.json", "{}")
                .write(".agents/skills/pdf-forms/SKILL.md", unrepaired)
                .write(".claude/skills/b/SKILL.md", EDIT)
                .write(
                        "skills-lock.json",
                        "{\"version\": 1, \"skills\": {\"PDF Forms\": {\"source\": \"../kit\", \"sourceType\": \"local\"}}}");

        strikeEverywhere(
                trouble,
                (folder, disk) -> withInstall(
                        folder,
                        disk,
                        (sources, install) -> new Import(new Project(folder.path(), false), sources, install)
                                .run(false, imported -> {})),
                true);

        assertThat(sandbox.folder("finished").stored("pdf-forms")).contains("name: pdf-forms");
        assertThat(sandbox.folder("finished").stored("b")).isEqualTo(EDIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"patch", "merge", "unpatch", "disable", "enable", "link", "unlink", "workspace"})
    void adaptingSkillsIsAllOrNothing(String command) {
        project.skill("add", "../kit").ok();
        Folder draft = sandbox.folder("draft").write("SKILL.md", EDIT);
        if (command.contains("patch") || command.equals("merge")) {
            project.write(".agents/skills/b/more.md", "more");
        }
        switch (command) {
            case "merge", "unpatch" -> project.skill("patch", "b").ok();
            case "enable" -> project.skill("disable", "b").ok();
            case "unlink" -> project.skill("link", "../draft").ok();
            case "workspace" ->
                project.addToManifest("\"workspaces\": [\"web\"]")
                        .write("web/skill.json", "{\"dependencies\": {\"kit\": \"../../kit\"}}");
            default -> {}
        }
        if (command.equals("merge")) {
            kit.withSkill("b", "two");
        }
        InstallOptions options = InstallOptions.of(false, false);
        strikeEverywhere(
                FaultyDisk.Trouble.DIES,
                (folder, disk) -> withInstall(folder, disk, (sources, install) -> {
                    Project own = new Project(folder.path(), false);
                    SavePatch patch =
                            new SavePatch(own, folder.environment(), install, Limits.STANDARD, Reporter.SILENT);
                    Disable disable = new Disable(own, folder.environment(), install, new Unasked(), Reporter.SILENT);
                    LinkWorkingCopy link =
                            new LinkWorkingCopy(own, folder.environment(), install, Limits.STANDARD, Reporter.SILENT);
                    switch (command) {
                        case "patch" -> patch.save("b", options);
                        case "unpatch" -> patch.remove("b", options);
                        case "disable" -> disable.disable(List.of("b"), options);
                        case "enable" -> disable.enable(List.of("b"), options);
                        case "link" -> link.link(draft.path(), List.of(), options);
                        case "unlink" -> link.unlink(List.of("b"), options);
                        default -> install.run(new Update(List.of()), options);
                    }
                }),
                false);
        assertThat(draft.read("SKILL.md")).isEqualTo(EDIT);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILS_ONCE", "DIES"})
    void aSyncAndItsGitignoreEntriesAreAllOrNothing(FaultyDisk.Trouble trouble) {
        project.write("skill.json", "{\"gitignore\": true}")
                .write(".gitignore", "dist\n")
                .write("package.json", "{\"dependencies\": {\"lib\": \"file:../lib\"}}")
                .in("node_modules/lib")
                .write("package.json", "{}")
                .withSkill("a", "one");
        strikeEverywhere(
                trouble,
                (folder, disk) -> run(
                        folder,
                        disk,
                        new Sync(new Project(folder.path(), false), List.of("lib"), library -> true, Reporter.SILENT),
                        false),
                false);
        assertThat(sandbox.folder("finished").read(".gitignore")).contains("/.agents/skills/a");
    }

    @Test
    void whatIsEditedAfterACrashSurvivesTheRecovery() {
        project.skill("add", "../kit").ok();
        kit.withSkill("a", "two").withSkill("b", "two");
        for (int at = 0;
                !project.exists(".agents/skills/b") || !project.stored("b").contains("two");
                at++) {
            FaultyDisk disk = new FaultyDisk(FaultyDisk.Trouble.DIES, at);
            recover(project, Disk.real());
            assertThatThrownBy(() -> run(project, disk, new Update(List.of()), false))
                    .isInstanceOf(FaultyDisk.Death.class);
        }
        project.skill("verify").refused("interrupted");
        project.write(".agents/skills/b/SKILL.md", EDIT)
                .path()
                .resolve(".agents/skills/b/SKILL.md")
                .toFile()
                .setLastModified(System.currentTimeMillis() + 5000);
        project.skill("install").ok().says("Undid an install that was interrupted", "Saved your `.agents/skills/b`");
        assertThat(project.in(".agents/.local/backups").snapshot().values())
                .containsExactly(Digest.sha256(EDIT).hex());
    }

    @Test
    void withoutLinksAgentsGetCopiesThatVerifyAndFollowUpdates() {
        project.write("skill.json", "{\"dependencies\": {\"kit\": \"../kit\"}}")
                .write(".agents/skills/mine/SKILL.md", EDIT);
        run(project, new FaultyDisk(FaultyDisk.Trouble.NO_LINKS, 0), Goal.AS_LOCKED, false);
        kit.withSkill("a", "two").delete("skills/b");
        project.write(".agents/skills/mine/more.md", "more");
        run(project, new FaultyDisk(FaultyDisk.Trouble.NO_LINKS, 0), new Update(List.of()), false);
        assertThat(project.in(".claude/skills").snapshot())
                .isEqualTo(project.in(".agents/skills").snapshot());
        project.skill("verify").ok();
    }

    private void strikeEverywhere(FaultyDisk.Trouble trouble, Goal goal, boolean force) {
        strikeEverywhere(trouble, (folder, disk) -> run(folder, disk, goal, force), force);
    }

    private void strikeEverywhere(FaultyDisk.Trouble trouble, BiConsumer<Folder, Disk> command, boolean keepsEdit) {
        SortedMap<String, String> before = visible(project);
        Folder finished = copy("finished");
        command.accept(finished, Disk.real());
        SortedMap<String, String> after = visible(finished);
        Set<Boolean> endings = new HashSet<>();
        for (int at = 0; ; at++) {
            Folder victim = copy("victim" + at);
            FaultyDisk disk = new FaultyDisk(trouble, at);
            Throwable failure = catchThrowable(() -> command.accept(victim, disk));
            if (!disk.struck()) {
                break;
            }
            assertThat(failure == null
                            || failure instanceof FaultyDisk.Death
                            || (failure instanceof SkillException e && e.kind() == SkillException.Kind.ENVIRONMENT))
                    .as("%s", failure)
                    .isTrue();
            SortedMap<String, String> struck = visible(victim);
            for (String skill : victim.installed()) {
                assertThat(part(struck, skill))
                        .as("`%s` at %d", skill, at)
                        .isIn(part(before, skill), part(after, skill));
            }
            if (trouble == FaultyDisk.Trouble.FAILS_ONCE || trouble == FaultyDisk.Trouble.FULL) {
                assertThat(struck).isIn(before, after);
            }
            // The recovery is cut short too, at a later operation each time, until it gets through.
            for (int second = at % 2; !recover(victim, new FaultyDisk(FaultyDisk.Trouble.DIES, second)); second++) {
                assertThat(second).isLessThan(100);
            }
            SortedMap<String, String> recovered = visible(victim);
            assertThat(recovered).as("%s at %d", trouble, at).isIn(before, after);
            assertThat(victim.exists(".agents/.staging")).isFalse();
            if (keepsEdit) {
                assertThat(victim.snapshot().values())
                        .contains(Digest.sha256(EDIT).hex());
            }
            endings.add(recovered.equals(after));
        }
        assertThat(endings).containsExactlyInAnyOrder(true, false);
    }

    /** Runs only the start of a command, and tells whether the recovery got through. */
    private static boolean recover(Folder folder, Disk disk) {
        SkillException stop = SkillException.usage("far enough");
        Throwable end = catchThrowable(() -> run(
                folder,
                disk,
                (manifest, lock, source) -> {
                    throw stop;
                },
                false));
        assertThat(end).isInstanceOfAny(FaultyDisk.Death.class, SkillException.class);
        return stop.equals(end);
    }

    private static void run(Folder folder, Disk disk, Goal goal, boolean force) {
        withInstall(folder, disk, (sources, install) -> install.run(goal, InstallOptions.of(false, force)));
    }

    private static void withInstall(Folder folder, Disk disk, BiConsumer<Sources, Install> command) {
        Project project = new Project(folder.path(), false);
        try (Spool spool = new Spool()) {
            SourceSettings settings = new SourceSettings(
                    folder.environment(),
                    UserConfig.read(folder.environment()),
                    Limits.STANDARD,
                    spool,
                    Reporter.SILENT,
                    true,
                    false);
            Sources sources = new Sources(settings, project, Optional.empty(), Optional.empty());
            command.accept(sources, new Install(project, sources, new Unasked(), disk));
        }
    }

    private static final class Unasked implements InstallQuestions {
        @Override
        public boolean isInteractive() {
            return false;
        }

        @Override
        public boolean confirm(String question) {
            return true;
        }

        @Override
        public void showGains(List<Gain> gains, Ancestry ancestry) {}

        @Override
        public List<String> chooseSkills(PackageName owner, List<FoundSkill> offered, List<String> installed) {
            return List.of();
        }
    }

    private Folder copy(String name) {
        Folder copy = sandbox.folder(name);
        project.exec("cp", "-a", ".", copy.path().toString()).ok();
        return copy;
    }

    private static SortedMap<String, String> visible(Folder folder) {
        SortedMap<String, String> files = folder.snapshot();
        files.keySet()
                .removeIf(path -> path.startsWith(".agents/.staging/") || path.startsWith(".agents/.local/backups/"));
        return files;
    }

    private static SortedMap<String, String> part(SortedMap<String, String> files, String skill) {
        return files.subMap(".agents/skills/" + skill + "/", ".agents/skills/" + skill + "0");
    }
}
