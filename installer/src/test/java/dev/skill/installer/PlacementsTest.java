package dev.skill.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** Components that the installer has never heard of get the same plan, transaction, verification and care as skills. */
class PlacementsTest extends InstallerFixture {
    private static final String SUBAGENT = ".claude/agents/reviewer.md";

    private List<Placement> plugin(String text) {
        return List.of(
                folder(".agents/packages/kit", text),
                file(SUBAGENT, text),
                new Placement.Link(root.resolve(".cursor/rules/kit"), "kit", relative("../../.agents/packages/kit")),
                new Placement.Member(
                        root.resolve(".mcp.json"),
                        "kit",
                        "mcpServers",
                        "db",
                        Json.object().put("url", text)),
                new Placement.Member(
                        root.resolve(".codex/config.toml"),
                        "kit",
                        "mcp_servers",
                        "db",
                        Json.object().put("url", text)),
                new Placement.Element(
                        root.resolve(".claude/settings.json"),
                        "kit",
                        List.of("hooks", "Stop"),
                        Json.object().put("command", "kit " + text),
                        hook -> hook.path("command").asText().equals("kit " + text),
                        "hooks",
                        Map.of(),
                        Optional.empty()));
    }

    private Changes change(List<Placement> former, List<Placement> wanted) {
        return install(Disk.real(), request(former, wanted, OnEdit.REFUSE), plan -> {});
    }

    private List<String> problems(List<Placement> placements) {
        return new Verifier(project, environment)
                .verify(placements, false).stream()
                        .map(problem -> problem.error().code())
                        .toList();
    }

    @Test
    void everyKindIsInstalledUpdatedVerifiedAndRemovedWithoutATrace() {
        write(".claude/settings.json", "{ // mine\r\n\t\"model\": \"x\" }");
        write(".codex/config.toml", "model = 'x'");
        install();
        SortedMap<String, String> before = snapshot();
        assertThat(problems(plugin("one"))).hasSize(6).containsOnly("missing");

        change(List.of(), plugin("one"));
        assertThat(problems(plugin("one"))).isEmpty();
        assertThat(read(".cursor/rules/kit/notes/n.md")).isEqualTo("one");
        assertThat(read(".codex/config.toml")).isEqualTo("model = 'x'\n\n[mcp_servers.db]\nurl = \"one\"\n");

        change(plugin("one"), plugin("two"));
        assertThat(problems(plugin("two"))).isEmpty();
        assertThat(snapshot().values()).noneMatch(text -> text.contains("one"));

        change(plugin("two"), List.of());
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void installingAgainTouchesNothing() {
        change(List.of(), plugin("one"));
        Disk untouchable = watched((operation, paths) -> {
            throw new IOException(operation + paths);
        });
        Changes changes = install(untouchable, request(plugin("one"), plugin("one"), OnEdit.REFUSE), plan -> {});
        assertThat(changes.agentEntries()).isZero();
        assertThat(changes.settings()).isEmpty();
    }

    @Test
    void anEditedFileIsReportedRefusedAndSavedWhenForced() {
        install(file(SUBAGENT, "one"));
        write(SUBAGENT, "mine");
        assertThat(problems(List.of(file(SUBAGENT, "one")))).containsExactly("modified");
        assertThatThrownBy(() -> install(file(SUBAGENT, "two"))).hasMessage("`kit` has local edits that would be lost");
        assertThatThrownBy(this::install).hasMessage("`kit` has local edits that would be lost");

        Changes forced =
                install(Disk.real(), request(List.of(), List.of(file(SUBAGENT, "two")), OnEdit.BACK_UP), plan -> {});
        assertThat(read(SUBAGENT)).isEqualTo("two");
        assertThat(forced.backups().get(root.resolve(SUBAGENT))).hasContent("mine");
    }

    @Test
    void theUsersOwnFileIsInTheWayAndNoEntryIsWrittenEither() {
        write(SUBAGENT, "mine");
        SortedMap<String, String> before = snapshot();
        assertThatThrownBy(() -> change(List.of(), plugin("one")))
                .isInstanceOfSatisfying(
                        SkillException.class, e -> assertThat(e.code()).isEqualTo("in-the-way"));
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void aCloneKnowsCommittedFilesByTheFormerPlacementsWhateverTheirLineEnds() {
        install(file(SUBAGENT, "one\n"));
        Folders.delete(project.localFolder());
        write(SUBAGENT, "one\r\n");
        change(List.of(file(SUBAGENT, "one\n")), List.of(file(SUBAGENT, "two\n")));
        assertThat(read(SUBAGENT)).isEqualTo("two\n");
    }

    @Test
    void nothingIsPlacedOrRemovedAmongTheProjectsOwnFiles() {
        write("src/main.c", "code");
        assertThatThrownBy(() -> install(file("src/new.c", "x")))
                .hasMessageContaining("not a path that an install writes");
        write(
                ".agents/.local/installed.json",
                "{\"placements\": {\"src/main.c\": {\"owner\": \"x\", \"digest\": \""
                        + file("x", "code").digest() + "\"}}}");
        install();
        assertThat(read("src/main.c")).isEqualTo("code");
    }

    @Test
    void aSettingsFileKeepsItsPermissionsAndItsLink() throws IOException {
        assumeFalse(Folders.isOnWindows(root), "Windows has no such permissions");
        write("shared.json", "{\"a\": 1}");
        Files.setPosixFilePermissions(root.resolve("shared.json"), PosixFilePermissions.fromString("rw-------"));
        Files.createSymbolicLink(root.resolve(".mcp.json"), relative("shared.json"));
        change(List.of(), plugin("one"));
        assertThat(root.resolve(".mcp.json")).isSymbolicLink();
        assertThat(read("shared.json")).contains("mcpServers");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve("shared.json"))))
                .isEqualTo("rw-------");
    }

    @Test
    void anAdoptedFolderMovesIntoTheStoreWithAllThatItHolds() {
        write(".claude/skills/mine/SKILL.md", "mine");
        write(".claude/skills/mine/__pycache__/a.pyc", "litter");
        installer(Disk.real()).locked(plan -> {
            plan.adopt(root.resolve(".claude/skills/mine"));
            plan.install(request(List.of(), List.of(), OnEdit.KEEP), skill -> FileTree.EMPTY);
            return plan.apply();
        });
        assertThat(snapshot())
                .containsEntry(".claude/skills/mine", "-> ../../.agents/skills/mine")
                .containsEntry(".agents/skills/mine/SKILL.md", "mine")
                .containsEntry(".agents/skills/mine/__pycache__/a.pyc", "litter");
    }

    @Test
    void aFolderIsPlannedAsItWillBeOnceItsFileIsRewritten() {
        write(".agents/skills/a/SKILL.md", "broken");
        write(".agents/skills/a/notes/n.md", "one");
        Changes changes = installer(Disk.real()).locked(plan -> {
            plan.write(root.resolve(".agents/skills/a/SKILL.md"), Content.of("one"));
            plan.install(
                    request(List.of(), List.of(folder(".agents/skills/a", "one")), OnEdit.REFUSE),
                    skill -> FileTree.EMPTY);
            return plan.apply();
        });
        assertThat(changes.written()).isEmpty();
        assertThat(read(".agents/skills/a/SKILL.md")).isEqualTo("one");
    }
}
