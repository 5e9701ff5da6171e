package dev.skill.cli.ecosystem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Folder;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class WebInstallTest extends SiteFixture {
    @Test
    void anIndexGivesItsFilesAndArchivesAndSkipsWhatItDoesNotKnow() {
        site.write("files/pdf.md", PDF)
                .write(
                        "files/docx.tgz",
                        Tarball.of(
                                FileTree.ofTexts(
                                        Map.of("SKILL.md", Folder.skillText("docx", "Write it."), "notes.md", "n")),
                                ""));
        index(
                entry("pdf", "skill-md", "files/pdf.md"),
                entry("docx", "archive", "files/docx.tgz"),
                entry("later", "oci", "files/pdf.md"),
                entry("../up", "skill-md", "files/pdf.md"));

        project.skill("install", host.url())
                .ok()
                .says("skipped `later`, which has the unknown type `oci`", "skipped `../up`");

        assertThat(project.installed()).containsExactly("docx", "pdf");
        assertThat(project.read(".agents/skills/docx/notes.md")).isEqualTo("n");
    }

    @Test
    void aDownloadThatIsNotWhatTheIndexSaysIsRefused() {
        site.write("pdf.md", PDF);
        index(entry("pdf", "skill-md", "pdf.md"));
        site.write("pdf.md", PDF + "More.");

        project.skill("install", host.url()).refused("integrity");

        assertThat(project.list(".")).isEmpty();
    }

    @Test
    void anUnknownSchemaIsRefused() {
        site.write(INDEX, "{\"$schema\": \"https://example.com/9.json\", \"skills\": []}");

        project.skill("install", host.url()).refused("unknown-schema");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../secret", "/etc/hosts", "a\\\\..\\\\b"})
    void anOlderIndexCannotNameAFileOutsideItsSkill(String path) {
        site.write(
                ".well-known/skills/index.json",
                "{\"skills\": [{\"name\": \"pdf\", \"files\": [\"SKILL.md\", \"" + path + "\"]}]}");

        project.skill("install", host.url()).refused("bad-path");

        assertThat(host.requests()).allMatch(request -> request.target().endsWith("index.json"));
    }

    @Test
    void aPageInPlaceOfAMissingIndexIsNotTakenForOne() {
        host.answer("/" + INDEX, 200, "<!doctype html>");
        site.write(
                        ".well-known/skills/index.json",
                        "\uFEFF{\"skills\": [{\"name\": \"pdf\", \"files\": [\"SKILL.md\"]}]}")
                .write(".well-known/skills/pdf/SKILL.md", PDF);

        project.skill("install", host.url()).ok();

        assertThat(project.stored("pdf")).isEqualTo(PDF);
    }

    @Test
    void aFolderWithoutAnIndexDoesNotInstallTheWholeHosts() {
        site.write("pdf.md", PDF).write("docs", "<html>");
        index(entry("pdf", "skill-md", "pdf.md"));

        project.skill("install", host.url() + "/docs").refused("not-found").says("the host has an index of its own");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdf/SKILL.md", "pdf.zip", "download"})
    void aDirectAddressIsPinnedUntilItIsUpdated(String path) {
        Consumer<String> serve = text -> site.write(
                path, path.endsWith(".md") ? text.getBytes(UTF_8) : Archives.zip(Map.of("pdf-main/SKILL.md", text)));
        serve.accept(PDF);
        project.skill("install", host.url() + "/" + path).ok();
        serve.accept(PDF + "More.");
        becomeFreshClone();

        project.skill("ci").refused("integrity").says("skill update");
        project.skill("update", "--yes").ok();

        assertThat(project.stored("pdf")).isEqualTo(PDF + "More.");
    }

    @Test
    void onlyAChangeToASkillThatWasTakenBreaksAColdRestore() {
        site.write("pdf.md", PDF).write("docx.md", Folder.skillText("docx", "One."));
        index(entry("pdf", "skill-md", "pdf.md"), entry("docx", "skill-md", "docx.md"));
        project.skill("install", host.url(), "--skill", "pdf").ok();
        site.write("docx.md", Folder.skillText("docx", "Two."));
        index(entry("pdf", "skill-md", "pdf.md"), entry("docx", "skill-md", "docx.md"));

        becomeFreshClone();
        project.skill("ci").ok();
        project.delete(".agents").skill("ci", "--offline").ok();

        site.write("pdf.md", PDF + "More.");
        index(entry("pdf", "skill-md", "pdf.md"));
        becomeFreshClone();
        project.skill("ci").refused("integrity").says("skill update");
    }

    private JsonNode entry(String name, String type, String file) {
        return Json.object()
                .put("name", name)
                .put("type", type)
                .put("description", "About it.")
                .put("url", "../../" + file)
                .put(
                        "digest",
                        "sha256:"
                                + Digest.of(Digest.Algorithm.SHA256, site.bytes(file))
                                        .hex());
    }

    private void index(JsonNode... entries) {
        ObjectNode index = Json.object().put("$schema", "https://schemas.agentskills.io/discovery/0.2.0/schema.json");
        index.putArray("skills").addAll(List.of(entries));
        site.write(INDEX, Json.pretty(index));
    }
}
