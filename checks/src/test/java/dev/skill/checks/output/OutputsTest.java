package dev.skill.checks.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.checks.declared.OutputFormat;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.firstparty.FirstParty;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ruff, hadolint and golangci-lint are not among the interop tools; their samples here follow their published output. */
class OutputsTest {
    @TempDir
    Path folder;

    private List<String> read(OutputFormat format, String output) {
        return Outputs.read(format, ToolOutput.of("tool", output, "", Optional.empty(), folder)).stream()
                .map(found -> found.place() + " " + found.severity() + " " + found.rule() + " " + found.message())
                .toList();
    }

    private static OutputFormat format(OutputFormat.Kind kind) {
        return new OutputFormat(
                kind, List.of(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    private static OutputFormat shipped(String id, String tool) {
        return FirstParty.latest().stream()
                .flatMap(release ->
                        DeclaredChecks.read(release.name(), release.manifest().get("checks")).stream())
                .filter(check -> check.isCalled(id))
                .flatMap(check -> check.alternatives().stream())
                .filter(one -> one.name().equals(tool))
                .findFirst()
                .orElseThrow()
                .output();
    }

    @Test
    void readsRuffsLints() {
        assertThat(read(shipped("lint-python:lint", "ruff"), """
                [
                  {"cell": null, "code": "F401", "filename": "/p/a.py", "fix": null, "location": {"column": 8, "row": 1},
                   "end_location": {"column": 10, "row": 1}, "message": "`os` imported but unused", "noqa_row": 1},
                  {"code": null, "filename": "/p/b.py", "location": {"column": 5, "row": 2}, "message": "SyntaxError: Expected an identifier"}
                ]
                """))
                .containsExactly(
                        "/p/a.py:1:8 error F401 `os` imported but unused",
                        "/p/b.py:2:5 error  SyntaxError: Expected an identifier");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Would reformat: a b.py\n1 file would be reformatted\n",
                "a b.py:2:1: unformatted: File would be reformatted\n"
            })
    void readsEachWayInWhichRuffsConciseOutputNamesAnUnformattedFile(String output) {
        assertThat(read(shipped("format:python", "ruff"), output))
                .singleElement()
                .asString()
                .startsWith("a b.py error format");
    }

    @Test
    void readsHadolint() {
        assertThat(read(shipped("lint-shell:dockerfiles", "hadolint"), """
                [{"line": 1, "code": "DL3006", "message": "Tag the image", "column": 1, "file": "./Dockerfile", "level": "warning"},
                 {"line": 4, "code": "DL3059", "message": "Join them", "column": 1, "file": "./Dockerfile", "level": "info"}]
                """))
                .containsExactly(
                        "./Dockerfile:1:1 warning DL3006 Tag the image", "./Dockerfile:4:1 info DL3059 Join them");
    }

    @Test
    void readsGolangciLint() {
        assertThat(read(
                        shipped("complexity-gate:go", "golangci-lint"),
                        "a/b.go:3:1: cyclomatic complexity 17 of func `F` is high (> 15) (gocyclo)\nfunc F() {\n^\n"))
                .containsExactly("a/b.go:3:1 error gocyclo cyclomatic complexity 17 of func `F` is high (> 15)");
    }

    @Test
    void readsSarifWithoutItsSuppressedResults() {
        assertThat(read(format(OutputFormat.Kind.SARIF), """
                starting up
                {"runs": [{"results": [
                  {"ruleId": "r", "message": {"text": "m"}, "locations": [{"physicalLocation":
                    {"artifactLocation": {"uri": "file:///p/a%20b.c"}, "region": {"startLine": 3}}}]},
                  {"ruleId": "s", "message": {"text": "m"}, "suppressions": [{"kind": "inSource"}]}]}]}
                """)).containsExactly("/p/a b.c:3 warning r m");
    }

    @Test
    void readsWorkflowCommandsWithTheirEscapes() {
        assertThat(read(
                        format(OutputFormat.Kind.GITHUB),
                        "::notice title=r,file=a%2C%252C.ts,line=2,col=3::one%0Atwo::three\r\n"))
                .containsExactly("a,%2C.ts:2:3 info r one\ntwo::three");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SARIF", "ESLINT", "RUFF", "PYLINT", "PYRIGHT", "SHELLCHECK", "HADOLINT", "JEST", "JUNIT"})
    void otherOutputIsNeverReadAsACleanReport(String kind) {
        for (String output : List.of("", "Segmentation fault", "{\"error\": \"no\"}", "null")) {
            assertThatThrownBy(() -> read(format(OutputFormat.Kind.valueOf(kind)), output))
                    .as(output)
                    .isInstanceOf(SkillException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                                                   | true
            {"linter": {"rules": {"nursery": {"noFloatingPromises": "on"}}}}                     | true
            {"linter": {"rules": {"nursery": {"noFloatingPromises": {"level": "off"}}}}}         | false
            {"linter": {"rules": {"nursery": "off"}}}                                            | false
            {"linter": {"domains": {"types": "none"}}}                                           | false
            {"extends": ["./off.json"]}                                                          | false
            {"extends": ["@acme/style/biome"]}                                                   | false
            {"extends": ["./biome.json"]}                                                        | true
            {"extends": ["./off.json"], "linter": {"rules": {"nursery": {"noFloatingPromises": "error"}}}} | true
            {"overrides": [{"includes": ["src/**"], "linter": {"rules": {"nursery": "off"}}}]}   | false
            {"overrides": [{"includes": ["**", "!src/a.ts"], "linter": {"rules": {"nursery": "off"}}}]} | true
            """)
    void biomesTypeAwareRulesAreErrorsUnlessTheProjectTurnedThemOff(String config, boolean reported) {
        String off = "{\"linter\": {\"rules\": {\"nursery\": {\"noFloatingPromises\": \"off\"}}}}";
        Map.of(
                        "biome.json",
                        config,
                        "off.json",
                        off,
                        "node_modules/@acme/style/rules.json",
                        off,
                        "node_modules/@acme/style/package.json",
                        "{\"exports\": {\"./biome\": \"./rules.json\"}}")
                .forEach((name, text) -> AtomicFiles.write(folder.resolve(name), text));
        assertThat(read(
                        format(OutputFormat.Kind.BIOME_TYPES),
                        "::notice title=lint/nursery/noFloatingPromises,file=src/a.ts,line=1::floats"))
                .isEqualTo(reported ? List.of("src/a.ts:1 error lint/nursery/noFloatingPromises floats") : List.of());
    }
}
