package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectStyleTest extends SandboxTest {
    private Run install() {
        return project.skill("install", "@builtin/use-skill", "--agent", "claude-code", "codex")
                .ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            biome.json    | {}                                       | \\t"agents": ["claude-code", "codex"]
            .prettierrc   | tabWidth: 3                              | '   "agents": ["claude-code", "codex"]'
            .prettierrc   | {"useTabs": true, "printWidth": 20}      | \\t"agents": [\\n\\t\\t"claude-code",
            .editorconfig | [*]\\nindent_size=2\\n[*.{json,yml}]\\nindent_size = 4 | '    "agents": [\\n        "claude-code",'
            """)
    void theManifestFollowsTheProjectsLayout(String file, String config, String expected) {
        project.write(file, config.translateEscapes());
        install();
        assertThat(project.read("skill.json")).contains("\n" + expected.translateEscapes());
    }

    @Test
    void whatTheUserLaidOutStays() {
        String mine = "{\n    \"keywords\": [\n        \"a\"\n    ]";
        project.write("biome.json", "{}").write("skill.json", mine + "\n}\n");
        install();
        assertThat(project.read("skill.json")).contains(mine.substring(1));
    }

    @Test
    void aGuardComesOnlyWithAChangeAndGoesWithItsAgent() {
        install();
        project.write("biome.json", "{}").skill("install").ok();
        assertThat(project.exists(".agents/biome.json")).isFalse();
        project.skill("install", "@builtin/agents-md").ok();
        assertThat(project.read(".claude/skills/biome.json")).isEqualTo(project.read(".agents/biome.json"));
        project.skill("verify").ok();
        project.skill("agents", "remove", "claude-code").ok();
        assertThat(project.exists(".claude")).isFalse();
    }

    @Test
    void theLineIsOfferedWhereNoFileOfOursCanDoIt() {
        project.write("package.json", "{\"devDependencies\": {\"eslint\": \"^9.1.0\"}}");
        install().says("to keep ESLint from", "\".agents/**\"");
        assertThat(project.exists(".agents/eslint.config.mjs")).isFalse();
    }
}
