package dev.skill.cli.author;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionCommandTest extends SandboxTest {
    @Test
    void filesThatDisagreeAboutTheVersionAreRefusedUntilItIsSet() {
        project.write("SKILL.md", Folder.releaseText("a", "1.0.0"))
                .write("skill.json", "{\n\t\"version\": \"2.0.0\" // ours\n}\n")
                .write(".claude-plugin/plugin.json", "{\"version\": \"1.0.0\"}");
        project.skill("pack").refused("version-mismatch").says("2.0.0  skill.json", "1.0.0  SKILL.md");
        project.skill("version", "patch").refused("version-mismatch");
        project.skill("version", "v2.1").ok();
        assertThat(project.read("skill.json")).isEqualTo("{\n\t\"version\": \"2.1.0\" // ours\n}\n");
        assertThat(project.read(".claude-plugin/plugin.json")).isEqualTo("{\"version\": \"2.1.0\"}");
        assertThat(project.skill("pack").ok().out()).isEqualTo("a-2.1.0.tgz\n");
    }

    @ParameterizedTest
    @CsvSource({
        "1.2.3,major,2.0.0",
        "1.2.3,minor,1.3.0",
        "1.2,patch,1.2.1",
        "2.0.0-rc.1,major,2.0.0",
        "2.1.0-rc.1,major,3.0.0",
        "2.1.0-rc.1,minor,2.1.0",
        "2.1.1-rc.1,patch,2.1.1"
    })
    void aVersionIsRaised(String from, String change, String to) {
        project.write("SKILL.md", Folder.releaseText("a", from))
                .skill("version", change)
                .ok();
        assertThat(project.skill("version").ok().out()).isEqualTo(to + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "version: 1.2 # why | version: 3.0.0 # why",
                "tool:/  version: 1.2/metadata:/  version: '1.2' | tool:/  version: 1.2/metadata:/  version: '3.0.0'",
                "metadata: {author: me, version: 1.2} | metadata: {author: me, version: 3.0.0}",
                "metadata:/    author: me | metadata:/    version: \"3.0.0\"/    author: me",
                "license: MIT | license: MIT/metadata:/  version: \"3.0.0\""
            })
    void onlyTheVersionsOwnCharactersChangeHoweverTheFileWasSaved(String before, String after) {
        BiFunction<String, Charset, byte[]> file = (yaml, charset) ->
                ("\uFEFF---/name: a/description: \"Needs version: 1.2\"/" + yaml + "/---/version: 1.2/")
                        .replace("/", "\r\n")
                        .getBytes(charset);
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            project.write("SKILL.md", file.apply(before, charset))
                    .skill("version", "3.0.0")
                    .ok();
            assertThat(project.bytes("SKILL.md")).isEqualTo(file.apply(after, charset));
        }
    }
}
