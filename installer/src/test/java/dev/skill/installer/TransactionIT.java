package dev.skill.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionIT extends InstallerFixture {
    private static final String A = ".agents/skills/a";

    /** Passes every handler, as a kill does. */
    private static final class Death extends Error {}

    private List<Placement> version(String text) {
        return List.of(
                folder(A, text),
                file(".claude/agents/" + text + ".md", text),
                new Placement.Member(
                        root.resolve(".mcp.json"),
                        "kit",
                        "mcpServers",
                        "db",
                        Json.object().put("url", text)));
    }

    private void installFirstVersion() {
        Folders.list(root).forEach(Folders::delete);
        write("skill.json", "one");
        install(watched((operation, paths) -> {}), request(List.of(), version("one"), OnEdit.REFUSE), plan -> {});
    }

    private Changes update(Disk disk, OnEdit onEdit, Runnable meanwhile) {
        return install(disk, request(version("one"), version("two"), onEdit), plan -> {
            plan.write(project.manifestFile(), Content.of("two"));
            meanwhile.run();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                A + "/SKILL.md",
                A + "/new.md",
                ".claude/agents/one.md",
                ".claude/agents/two.md",
                ".mcp.json",
                "skill.json"
            })
    void anEditAfterThePlanIsPutBackAndTheInstallRefuses(String path) {
        installFirstVersion();
        SortedMap<String, String> expected = snapshot();
        expected.put(path, "late");
        assertThatThrownBy(() -> update(Disk.real(), OnEdit.REFUSE, () -> write(path, "late")))
                .isInstanceOfSatisfying(
                        SkillException.class, e -> assertThat(e.code()).isEqualTo("modified"))
                .hasMessageEndingWith("was changed while this command ran");
        assertThat(snapshot()).isEqualTo(expected);
    }

    @Test
    void anEditInTheInstantBeforeTheMoveIsPutBackToo() {
        installFirstVersion();
        AtomicInteger moves = new AtomicInteger();
        Disk disk = watched((operation, paths) -> {
            if (operation.equals("move") && paths.get(0).equals(root.resolve(A)) && moves.getAndIncrement() == 0) {
                write(A + "/SKILL.md", "late");
            }
        });
        assertThatThrownBy(() -> update(disk, OnEdit.REFUSE, () -> {})).hasMessageContaining("was changed");
        assertThat(read(A + "/SKILL.md")).isEqualTo("late");
    }

    @Test
    void litterThatAppearsAfterThePlanIsNoEdit() {
        installFirstVersion();
        update(Disk.real(), OnEdit.REFUSE, () -> write(A + "/.DS_Store", "x"));
        assertThat(read(A + "/SKILL.md")).isEqualTo("two");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whereAFolderCannotBeRenamedAnUpdateIsStillAllOrNothing(boolean dies) {
        installFirstVersion();
        SortedMap<String, String> before = snapshot();
        update(Disk.real(), OnEdit.REFUSE, () -> {});
        SortedMap<String, String> after = snapshot();
        Set<Boolean> endings = new HashSet<>();
        boolean struck = true;
        for (int at = 0; struck; at++) {
            installFirstVersion();
            int failing = at;
            AtomicInteger count = new AtomicInteger();
            Watcher overlay = lowerLayer(root.resolve(A));
            Disk disk = watched((operation, paths) -> {
                int number = count.getAndIncrement();
                if (dies && number >= failing) {
                    throw new Death();
                }
                if (number == failing) {
                    throw new IOException("struck");
                }
                overlay.before(operation, paths);
            });
            Throwable failure = catchThrowable(() -> update(disk, OnEdit.REFUSE, () -> {}));
            struck = count.get() > failing;
            assertThat(failure != null).as("%s", failure).isEqualTo(struck);
            installer(watched(overlay)).locked(Plan::changes);
            assertThat(snapshot()).as("at %d", at).isIn(before, after);
            endings.add(snapshot().equals(after));
        }
        assertThat(endings).containsExactlyInAnyOrder(true, false);
    }

    /** As an overlay does, refuses to rename the folder until it has been deleted. */
    private static Watcher lowerLayer(Path folder) {
        Set<Path> lower = new HashSet<>(Set.of(folder));
        return (operation, paths) -> {
            if (operation.equals("delete")) {
                lower.remove(paths.get(0));
            } else if (operation.equals("move") && lower.contains(paths.get(0))) {
                throw new AtomicMoveNotSupportedException(folder.toString(), null, "Invalid cross-device link");
            }
        };
    }

    @Test
    void whatCannotBeFetchedAgainIsFlushedBeforeItsRename() {
        installFirstVersion();
        write(A + "/SKILL.md", "mine");
        Set<Path> flushed = Collections.synchronizedSet(new HashSet<>());
        List<String> safe = new ArrayList<>();
        Changes changes = update(
                watched((operation, paths) -> {
                    if (operation.equals("flush")) {
                        flushed.add(paths.get(0));
                    } else if (operation.equals("move")
                            && flushed.contains(
                                    Files.isDirectory(paths.get(0))
                                            ? paths.get(0).resolve("SKILL.md")
                                            : paths.get(0))) {
                        safe.add(project.display(paths.get(1)));
                    }
                }),
                OnEdit.BACK_UP,
                () -> {});
        assertThat(safe)
                .contains(".agents/.staging/journal", "skill.json", ".mcp.json", ".agents/mcp-servers.json")
                .contains(project.display(changes.backups().values().iterator().next()))
                .doesNotContain(A);
    }

    @Test
    void aJournalCannotWriteThroughALinkThatItsOwnUndoingPutsBack() throws IOException {
        write("src/main.c", "mine");
        write(".agents/.staging/old-0", "theirs");
        Files.createSymbolicLink(root.resolve(".agents/.staging/old-1"), root.resolve("src"));
        write(".agents/.staging/journal", """
                {"backups": "b", "swaps": [
                  {"target": ".agents/skills/x/main.c", "places": true, "inPlace": true, "backup": ""},
                  {"target": ".agents/skills/x", "backup": ""}]}""");
        assertThatThrownBy(this::install).isInstanceOf(SkillException.class);
        assertThat(read("src/main.c")).isEqualTo("mine");
    }

    @Test
    void aThreadThatHoldsTheLockMayTakeItAgain() {
        installer(Disk.real()).locked(outer -> {
            installer(Disk.real()).rewrite(project.manifestFile(), () -> "{}");
            assertThat(root.resolve(".agents/.lock")).exists();
            return outer.changes();
        });
        assertThat(snapshot()).containsOnlyKeys("", "skill.json");
    }
}
