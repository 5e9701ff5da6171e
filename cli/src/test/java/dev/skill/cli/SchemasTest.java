package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemasTest extends SandboxTest {
    @Test
    void whatWeWriteAndShipIsValid() throws IOException {
        Folder kit = sandbox.folder("kit")
                .withSkill("a", "Never run `rm -rf /`.\n\n    rm -rf /")
                .write("skills/b/SKILL.md", "\uFEFF---\ndescription: a: b\n---\n")
                .write("skills/a/run.sh", "#!/bin/sh\n")
                .executable("skills/a/run.sh")
                .write("skill.json", """
                        {"license": "MIT", "dependencies": {"@builtin/format": "^1"}, "scripts": {"postinstall": ["true"]}, "mcpServers": {"docs": {"url": "https://docs.example/mcp"}}}""");
        kit.commit();
        project.skill("add", kit.url(), "--skill", "a", "b", "--as", "b=c", "--copy", "--dev")
                .ok();
        project.skill("approve", "kit", "--yes").ok();
        project.skill(
                        "audit",
                        "accept",
                        project.skill("audit", "--json")
                                .json()
                                .get("findings")
                                .items()
                                .get(0)
                                .get("rule")
                                .string(),
                        "a",
                        "--reason",
                        "an example")
                .ok();
        assertThat(faults("skill.lock", project.read("skill.lock"))).isEmpty();
        assertThat(faults("skill.json", project.read("skill.json"))).isEmpty();
        try (Stream<Path> packages = Files.walk(Interop.checkout().resolve("skills/src"));
                Stream<Path> examples = Files.walk(Interop.checkout().resolve("examples"))) {
            assertThat(Stream.concat(packages, examples).filter(file -> file.endsWith("skill.json")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(file -> assertThat(faults("skill.json", Files.readString(file)))
                            .as("%s", file)
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "skill.json|{\"links\": \"hard\"}",
                "skill.json|{\"dependencies\": {\"a\": {}}}",
                "skill.json|{\"policy\": {\"denied\": []}}",
                "skill.lock|{\"lockfileVersion\": 1, \"packages\": {\"a\": {}}}"
            })
    void mistakesAreCaught(String file, String text) throws IOException {
        assertThat(faults(file, text)).isNotEmpty();
    }

    private static List<String> faults(String file, String text) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(
                        Files.readString(Interop.checkout().resolve("schemas/" + file + ".schema.json")),
                        InputFormat.JSON)
                .validate(text, InputFormat.JSON)
                .stream()
                .map(Object::toString)
                .toList();
    }
}
