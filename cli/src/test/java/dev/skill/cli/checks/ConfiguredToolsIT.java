package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tools of {@code .ci/tools/checkers.sh}, and what an install leaves for a project's own commands to find. */
class ConfiguredToolsIT extends RealToolFixture {
    private Path checkers;

    @BeforeEach
    void findCheckers() {
        checkers = Interop.tools("checkers");
        sandbox.preferOnPath(checkers.resolve("node_modules/.bin")).preferOnPath(checkers.resolve("python/bin"));
    }

    private void dependOn(String name) {
        project.write("package.json", "{\"type\": \"module\", \"devDependencies\": {\"" + name + "\": \"*\"}}")
                .write(
                        "tsconfig.json",
                        "{\"compilerOptions\": {\"strict\": true, \"module\": \"preserve\", \"skipLibCheck\": true}, \"include\": [\"src\"]}")
                .write(".gitignore", "node_modules\n")
                .link("node_modules", checkers.resolve("node_modules").toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            biome.json        | {}                                                     | biome ci
            .prettierrc       | { "tabWidth": 4 }                                      | prettier --check .
            eslint.config.mjs | export default [{ rules: { "no-debugger": "error" } }]; | eslint .
            .oxlintrc.json    | {}                                                     | oxlint --deny-warnings
            .oxfmtrc.json     | { "useTabs": true }                                    | oxfmt --check
            ruff.toml         | line-length = 100                                      | ruff check --no-cache
            """)
    void aProjectsOwnCommandStillPassesAfterAnInstall(String file, String config, String command) {
        sandbox.folder("untidy")
                .write("SKILL.md", Folder.skillText("untidy", "*  item"))
                .write("a.js", "var  a=1;debugger")
                .write("a.json", "[1,\n2]")
                .write("a.py", "import os,sys");
        project.write(file, config + "\n")
                .write("a.js", "export const a = 1;\n")
                .exec("sh", "-c", command)
                .ok();
        project.skill("install", "../untidy", "@builtin/quality", "--agent", "claude-code", "codex", "--yes")
                .ok();
        project.skill("hooks", "install", "claude-code", "codex", "cursor", "gemini-cli", "github-copilot")
                .ok();
        project.exec("sh", "-c", command).ok();
    }

    @Test
    void vueTscChecksComponentsAndPlainTscDoesNotMissThem() {
        install("lint-typescript");
        dependOn("vue-tsc");
        project.write(
                        "src/App.vue",
                        "<script setup lang=\"ts\">\nconst n: number = \"\";\n</script>\n<template>{{ n }}</template>\n")
                .write("src/main.ts", "export { default } from \"./App.vue\";\n");
        assertThat(findings("check", "--only", "lint-typescript:types"))
                .containsExactly("src/App.vue:2 vue-tsc TS2322");
        project.write("package.json", "{}");
        assertThat(findings("check", "--only", "lint-typescript:types", "src/main.ts"))
                .isEmpty();
    }

    @Test
    void svelteCheckChecksComponents() {
        install("lint-typescript");
        dependOn("svelte-check");
        project.write("src/App.svelte", "<script lang=\"ts\">\nconst n: number = \"\";\n</script>\n{n}\n")
                .write("src/a.ts", "export {};\n");
        assertThat(findings("check", "--only", "lint-typescript:types"))
                .containsExactly("src/App.svelte:2 svelte-check 2322");
    }

    @Test
    void oxlintIsTypeAwareWithItsCompanionAndOxfmtFormats() {
        install("lint-typescript", "format");
        dependOn("oxlint-tsgolint");
        project.write(".oxlintrc.json", "{}")
                .write(".oxfmtrc.json", "{}")
                .write("src/a.ts", "export async function f() {}\nf( );\n");
        assertThat(findings("check", "src/a.ts"))
                .containsExactly("src/a.ts:0 oxfmt format", "src/a.ts:2 oxlint typescript(no-floating-promises)");
        project.write(".oxlintrc.json", "{\"ignorePatterns\": [\"src\"]}");
        assertThat(findings("check", "--only", "oxlint", "src/a.ts")).isEmpty();
        project.launch("fmt", "src/a.ts").ok();
        assertThat(project.read("src/a.ts")).endsWith("f();\n");
        assertThat(findings(
                        "fmt",
                        "--check",
                        project.write("src/b.ts", "let a = (;\n").path() + "/src/b.ts"))
                .containsExactly("src/b.ts:1 oxfmt syntax");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pyright", "basedpyright"})
    void pyrightsOwnScopeHolds(String tool) {
        install("lint-python");
        project.write("pyproject.toml", "[tool." + tool + "]\ninclude = [\"src\"]\n")
                .write("src/a.py", "A: int = \"\"\n")
                .write("samples/b.py", "B: int = \"\"\n");
        assertThat(findings("check", "--only", "lint-python:types", "src/a.py", "samples/b.py"))
                .containsExactly("src/a.py:1 " + tool + " reportAssignmentType");
    }

    @Test
    void ruffKnowsTheProjectsPythonAndIsReadWhateverOutputTheProjectSets() {
        install("lint-python", "format", "complexity-gate");
        project.write("pyproject.toml", "[project]\nname = \"a\"\nrequires-python = \">=3.12\"\n")
                .write("a.py", "import os\n\ntype Group = ExceptionGroup\n");
        assertThat(findings("check", "--only", "ruff")).containsExactly("a.py:1 ruff F401");
        project.write("ruff.toml", "output-format = \"github\"\n")
                .write("a.py", "a=1\n")
                .write("b.py", "b = (\n");
        assertThat(findings("fmt", "--check")).containsExactly("a.py:0 ruff format", "b.py:2 ruff syntax");
    }
}
