package dev.skill.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.agents.Payload;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What differs on Windows and macOS. */
class PlatformsTest extends InstallerFixture {
    private static final String STORED = ".agents/skills/a";
    private static final String ENTRY = ".claude/skills/a";

    private Lock installed = Lock.EMPTY;

    @Test
    void aLinkOpensAsAFolderThoughItIsMadeBeforeItsSkill() throws IOException {
        assumeTrue(platform != Platform.THIS_MACHINE && Folders.isOnWindows(root));

        installSkill(Disk.real(), "one");

        assertThat(read(ENTRY + "/SKILL.md")).isEqualTo("one");
        assertThat(provider().isFileLink(root.resolve(ENTRY))).isFalse();
    }

    @Test
    void aJunctionToTheStoreIsALinkOfOursAndIsNeverEmptied() throws IOException {
        installSkill(Disk.real(), "one");
        Files.delete(root.resolve(ENTRY));
        junction(ENTRY, STORED);

        assertThat(problems()).isEmpty();
        installSkill(Disk.real(), "two");
        assertThat(read(ENTRY + "/SKILL.md")).isEqualTo("two");

        Folders.delete(root.resolve(".claude"));
        assertThat(read(STORED + "/SKILL.md")).isEqualTo("two");
    }

    @Test
    void removingASkillTakesItsJunctionAlong() throws IOException {
        installSkill(Disk.real(), "one");
        Files.delete(root.resolve(ENTRY));
        junction(ENTRY, STORED);

        change(Disk.real(), Lock.EMPTY, FileTree.EMPTY, OnEdit.REFUSE);

        assertThat(Folders.list(root.resolve(".claude/skills"))).isEmpty();
    }

    @Test
    void whatAJunctionLeadsToOutlivesTheSkillAndTheStagingFolder() throws IOException {
        write("work/notes.md", "mine");
        installSkill(Disk.real(), "one");
        junction(STORED + "/work", "work");
        junction(".agents/.staging", "work");

        assertThatThrownBy(() -> installSkill(Disk.real(), "two")).hasMessageContaining("local edits");
        change(Disk.real(), Lock.EMPTY, FileTree.EMPTY, OnEdit.BACK_UP);
        Folders.delete(root.resolve(".agents"));

        assertThat(read("work/notes.md")).isEqualTo("mine");
    }

    @Test
    void aNameInTheOtherUnicodeFormIsTheSameFile() throws IOException {
        installSkill(Disk.real(), "one");
        Files.move(root.resolve(STORED + "/caf\u00e9.sh"), root.resolve("aside"));
        Files.move(root.resolve("aside"), root.resolve(STORED + "/cafe\u0301.sh"));

        assertThat(problems()).isEmpty();
        assertThat(installSkill(Disk.real(), "one").written()).isEmpty();
        assertThat(installSkill(Disk.real(), "two").written()).containsExactly("a");
        write(STORED + "/caf\u00e9.sh", "edited");
        assertThat(problems()).containsExactly("modified");
    }

    @Test
    void withoutTheRightToMakeLinksAnAdoptedSkillStaysAsACopy() {
        write(".claude/skills/mine/SKILL.md", "mine");
        Disk noLinks = watched((operation, paths) -> {
            if (operation.equals("link")) {
                throw new Disk.NoLinks(new IOException("A required privilege is not held by the client"));
            }
        });

        installer(noLinks).locked(plan -> {
            plan.adopt(root.resolve(".claude/skills/mine"));
            plan.install(request(List.of(), List.of(), OnEdit.KEEP), skill -> FileTree.EMPTY);
            return plan.apply();
        });

        assertThat(snapshot())
                .containsEntry(".claude/skills/mine/SKILL.md", "mine")
                .containsEntry(".agents/skills/mine/SKILL.md", "mine");
    }

    @Test
    void cursorsRootsAreReadAsPaths() throws IOException {
        assumeTrue(platform == Platform.WINDOWS);
        String payload = "{\"workspace_roots\": [\"/c:/other\", \"/c:/work/project\"]}";

        assertThat(Payload.read(Content.of(payload).open()).folder(environment).toString())
                .isEqualTo("C:\\work\\project");
    }

    private Changes installSkill(Disk disk, String text) {
        FileTree files = FileTree.ofTexts(Map.of("SKILL.md", text))
                .with("caf\u00e9.sh", new Entry.File(Content.of("run"), true));
        String hash = Fingerprint.of(files).hash();
        ObjectNode lock = (ObjectNode) Json.parse("""
                {"lockfileVersion": 1, "packages": {"kit": {"version": "1.0.0", "source": "npm:kit",
                 "skills": {"a": {"path": ".", "hash": "%s", "executable": ["caf\u00e9.sh"]}}}}}""".formatted(hash), "lock").node();
        Fingerprint.of(files).files().forEach(lock.withObject("/packages/kit/skills/a/files")::put);
        return change(disk, Lock.parse(Json.compact(lock), "lock"), files, OnEdit.REFUSE);
    }

    private Changes change(Disk disk, Lock after, FileTree files, OnEdit onEdit) {
        Changes changes = installer(disk).locked(plan -> {
            plan.install(request(installed, after, List.of(), List.of(), onEdit), skill -> files);
            return plan.apply();
        });
        installed = after;
        return changes;
    }

    private List<String> problems() {
        return new Verifier(project, environment)
                        .verifyFiles(Manifest.empty().withAgents(List.of(Agents.named("claude-code"))), installed, true)
                        .stream()
                        .map(problem -> problem.error().code())
                        .toList();
    }

    private void junction(String path, String target) throws IOException {
        assumeTrue(platform != Platform.THIS_MACHINE && Folders.isOnWindows(root));
        provider().createJunction(root.resolve(path), root.resolve(target));
    }

    private ModelProvider provider() {
        return (ModelProvider) root.getFileSystem().provider();
    }
}
