package dev.skill.cli.ecosystem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Run;
import dev.skill.client.pack.Tarball;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class WebTest extends EcosystemFixture {
    private static final String INDEX = ".well-known/agent-skills/index.json";
    private static final String PDF = Folder.skillText("pdf", "Read it.");

    private Folder site;
    private Host host;

    @BeforeEach
    void startSite() {
        site = sandbox.folder("site");
        host = host("site");
    }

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
    void aSiteKeepsOtherPackagesSkillsAndDropsThoseThatAPackageLost() {
        publish(authored("review", "1.0.0", "code-review")).ok();
        publish(authored("deploy", "1.0.0", "stage", "rollback")).ok();
        publish(authored("deploy", "1.1.0", "stage")).ok().says("- rollback", "beside 1 other skill");
        SortedMap<String, String> before = site.snapshot();

        publish(authored("rival", "1.0.0", "stage")).refused("name-clash").says("from `@acme/deploy`");
        publish(authored("more", "1.0.0", "more"), "--dry-run").ok();
        publish(authored("deploy", "1.1.0", "stage")).ok();
        project.skill("install", host.url()).ok();

        assertThat(site.snapshot()).isEqualTo(before);
        assertThat(project.installed()).containsExactly("code-review", "stage");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/.well-known/agent-skills/stage", "/.well-known/agent-skills/index.json"})
    void aLockOnOurSiteRestoresAfterLaterReleases(String path) {
        publish(authored("deploy", "1.0.0", "stage", "rollback")).ok();
        project.skill("install", host.url() + path).ok();
        publish(authored("deploy", "2.0.0", "stage")).ok();
        becomeFreshClone();

        project.skill("ci").ok();

        assertThat(project.stored("stage")).contains("deploy 1.0.0");
        assertThat(project.installed()).hasSize(path.endsWith("stage") ? 1 : 2);
    }

    @Test
    void publishingBesideAnOlderIndexHidesNoneOfItsSkills() {
        site.write(
                        ".well-known/skills/index.json",
                        "{\"skills\": [{\"name\": \"pdf\", \"description\": \"PDFs.\", \"files\": [\"SKILL.md\"]}]}")
                .write(".well-known/skills/pdf/SKILL.md", PDF);
        publish(authored("deploy", "1.0.0", "stage")).ok();

        project.skill("install", host.url()).ok();

        assertThat(project.installed()).containsExactly("pdf", "stage");
    }

    @Test
    void anIndexThatCannotBeReadIsNotOverwritten() {
        site.write(INDEX, "{\"skills\": [");

        publish(authored("deploy", "1.0.0", "stage")).refused("invalid-json");

        assertThat(site.snapshot()).containsOnlyKeys(INDEX);
    }

    private Run publish(Folder author, String... options) {
        return author.skill(Argv.of("publish", "--site", site.path(), options));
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
