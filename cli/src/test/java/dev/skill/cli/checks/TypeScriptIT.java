package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypeScriptIT extends RealToolFixture {
    private static final String APP = "src/-[id] app.ts";

    @BeforeEach
    void writeProject() {
        project.write("package.json", "{ \"type\": \"module\" }\n")
                .write("tsconfig.json", "{ \"compilerOptions\": { \"strict\": true, \"module\": \"preserve\" } }\n")
                .write(
                        "src/lib.ts",
                        "export function save(n: number): Promise<number> {\n  return Promise.resolve(n);\n}\n")
                .write(
                        APP,
                        "import { save } from \"./lib\";\n\nexport async function main() {\n  await save(1);\n  save(2);\n}\n");
    }

    @Test
    void biomeCatchesAFloatingPromiseFromAnImportedFunctionWithNoConfiguration() {
        install("lint-typescript", "format");
        assertThat(findings("check", "src")).containsExactly(APP + ":5 biome lint/nursery/noFloatingPromises");
        replace(APP, "  save(2)", "  await save(2)");
        assertThat(findings("check", "src")).isEmpty();
    }

    @Test
    void aChangeInTheImportedFileInvalidatesACleanResult() {
        install("lint-typescript");
        String original = project.read("src/lib.ts");
        project.write("src/lib.ts", "export function save(n: number): number {\n  return n;\n}\n");
        assertThat(findings("check", APP)).isEmpty();
        assertThat(project.launch("check", APP, "--json").json().get("ran").items())
                .hasSize(3)
                .allMatch(ran -> ran.get("cached").integer(0) == 1);
        project.write("src/lib.ts", original);
        assertThat(findings("check", APP)).containsExactly(APP + ":5 biome lint/nursery/noFloatingPromises");
    }

    @Test
    void aProjectThatTurnedTheRuleOffKeepsItOff() {
        install("lint-typescript");
        project.write(
                "biome.json",
                "{\"linter\": {\"domains\": {\"types\": \"recommended\"}, \"rules\": {\"nursery\": {\"noFloatingPromises\": \"on\"}}}}");
        assertThat(findings("check")).containsExactly(APP + ":5 biome lint/nursery/noFloatingPromises");
        replace("biome.json", "\"on\"", "\"off\"");
        assertThat(findings("check")).isEmpty();
    }

    @Test
    void aFileThatEslintHasNoConfigurationForIsNotAPass() {
        install("lint-typescript");
        project.link("node_modules", modules.toString())
                .write("eslint.config.js", "export default [{ files: [\"**/*.js\"] }]\n");
        project.launch("check", "--only", "eslint", "--strict", APP)
                .exits(1)
                .says("`eslint` does not read these files");
    }

    @Test
    void theProjectsTypedEslintAndPrettierAreUsedInstead() {
        install("lint-typescript", "format", "complexity-gate");
        project.link("node_modules", modules.toString())
                .write(".prettierrc", "{ \"semi\": false }\n")
                .write("eslint.config.js", """
                import ts from "typescript-eslint"
                export default [...ts.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }]
                """);
        assertThat(findings("check", APP))
                .containsExactly(APP + ":0 prettier format", APP + ":5 eslint @typescript-eslint/no-floating-promises");
        replace(APP, "  save(2)", "  let n = 2; await save(n)");
        project.launch("check", "--fix", APP).ok();
        assertThat(project.read(APP)).contains("  const n = 2\n  await save(n)\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"typescript", "typescript-native"})
    void tscFollowsReferencesAndSaysWhichFilesItDoesNotRead(String compiler) {
        install("lint-typescript");
        project.link(
                        "node_modules/.bin/tsc",
                        modules.resolve(compiler + "/bin/tsc").toString())
                .write("tsconfig.json", "{\"files\": [], \"references\": [{\"path\": \"./tsconfig.app.json\"}]}")
                .write(
                        "tsconfig.app.json",
                        "{\"compilerOptions\": {\"composite\": true, \"module\": \"preserve\"}, \"include\": [\"src\"]}")
                .write("outside.ts", "");
        replace(APP, "save(1)", "save(\"1\")");
        assertThat(findings("check", "--only", "tsc", "src")).containsExactly(APP + ":4 tsc TS2345");
        project.launch("check", "--only", "tsc", "outside.ts").exits(1).says("`tsc` does not read these files");
        project.delete("tsconfig.json");
        assertThat(findings("check", "--only", "tsc", APP)).containsExactly(APP + ":4 tsc TS2345");
    }

    @Test
    void biomeFormatsFixesAndGatesComplexity() {
        install("lint-typescript", "format", "complexity-gate");
        project.write("a.js", "export function f(a,b,c,d,e,g,h) { let all = [a,b,c,d,e,g,h]; return all }");
        assertThat(findings("check", "a.js"))
                .containsExactly(
                        "a.js:0 biome format",
                        "a.js:1 biome lint/complexity/useMaxParams",
                        "a.js:1 biome lint/style/useConst");
        project.launch("check", "--update-baseline").ok();
        project.launch("check", "--fix", "a.js").ok();
        assertThat(project.read("a.js")).contains("\n  const all = [a, b, c, d, e, g, h];\n");
        replace("a.js", "g, h", "g, h, i");
        assertThat(findings("check", "a.js")).containsExactly("a.js:1 biome lint/complexity/useMaxParams");
    }

    @Test
    void dprintFormatsWhereItIsConfigured() {
        install("format");
        project.write("dprint.json", "{\"plugins\": [\"" + modules.resolve("@dprint/json/plugin.wasm") + "\"]}")
                .write("a b.json", "{\"a\":1}");
        assertThat(findings("fmt", "--check", "a b.json")).containsExactly("a b.json:0 dprint format");
        project.launch("fmt", "a b.json").ok();
        assertThat(project.read("a b.json")).isEqualTo("{ \"a\": 1 }\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vitest", "jest"})
    void onlyTheRelatedTestsRun(String runner) {
        install("test-affected");
        boolean jest = runner.equals("jest");
        String head = jest
                ? "const two = require('./two.js');\n"
                : "import { test, expect } from 'vitest'; import two from './two.js';\n";
        project.link("node_modules", modules.toString())
                .write(
                        "package.json",
                        "{\"type\": \"" + (jest ? "commonjs" : "module") + "\", \"devDependencies\": {\"" + runner
                                + "\": \"*\"}}")
                .write("two.js", jest ? "module.exports = 3;" : "export default 3;")
                .write("two.test.js", head + "test('two', () => expect(two).toBe(2));\n")
                .write("other.test.js", "throw new Error('unrelated');");
        assertThat(findings("test", "two.js")).containsExactly("two.test.js:2 " + runner + " test");
        replace("two.js", "3", "2");
        assertThat(findings("test", "two.js")).isEmpty();
        project.write("untested.js", "").launch("test", "untested.js").ok().says("Nothing to run");
    }
}
