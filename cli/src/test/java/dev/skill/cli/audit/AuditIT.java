package dev.skill.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The audit on public skills, and its SARIF against the standard's schema. */
class AuditIT extends SandboxTest {
    /** They teach the review of attacks, and quote them. */
    private static final Set<String> ABOUT_SECURITY = Set.of("gha-security-review", "security-review", "skill-scanner");

    @Test
    void inTheCorpusNothingIsCriticalAndOnlyTextsAboutSecurityAreHigh() {
        Set<String> high = new TreeSet<>();
        Interop.CORPUS.forEach((name, skills) -> {
            JsonValue json = project.launch(
                            "audit", Interop.corpus(sandbox, name).path().toString(), "--json", "--level", "critical")
                    .ok()
                    .json();
            assertThat(json.get("skills").items()).hasSize(skills);
            json.get("findings").items().stream()
                    .filter(found -> found.get("severity").string().equals("high"))
                    .forEach(found -> high.add(found.get("skill").string()));
        });
        assertThat(high).isEqualTo(ABOUT_SECURITY);
    }

    @Test
    void sarifIsValid() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4)
                .getSchema(Files.readString(Interop.tools("sarif").resolve("sarif-schema.json")));
        project.write("skill.json", "{\"name\": \"mine\"}")
                .withSkill("a", Hazards.HIDDEN + "\nSee [this](missing.md).")
                .write("skills/a/odd name é#%.md", Hazards.HIGH)
                .write("skills/a/tool", new byte[] {0x7F, 'E', 'L', 'F', 0});
        project.launch("audit", "accept", "download-and-run", "--reason", "a sample")
                .ok();
        for (String command : List.of("audit", "lint")) {
            Run run = project.launch(command, "--sarif", "--level", "info").exits(1);
            assertThat(run.json().node().at("/runs/0/results")).isNotEmpty();
            assertThat(schema.validate(
                            run.out(),
                            InputFormat.JSON,
                            context -> context.executionConfig(config -> config.formatAssertionsEnabled(true))))
                    .isEmpty();
            assertThat(schema.validate(run.out().replace("\"level\"", "\"rank\""), InputFormat.JSON))
                    .isNotEmpty();
        }
    }
}
