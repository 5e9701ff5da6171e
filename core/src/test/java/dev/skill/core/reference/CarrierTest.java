package dev.skill.core.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CarrierTest {
    private final Map<String, Entry> files = new HashMap<>();

    CarrierTest() {
        List.of(
                        "GUIDE.md",
                        "My Guide.md",
                        "README.md",
                        "package.json",
                        ".env",
                        "src/index.ts",
                        "docs/api.md",
                        "img/logo.png",
                        "lib/util.js",
                        "lib/util.sh",
                        "scripts/go.py",
                        "skills/_shared/style.md",
                        "skills/a/SKILL.md",
                        "skills/a/own.md",
                        "skills/b-folder/SKILL.md")
                .forEach(path -> put(path, ""));
    }

    private void put(String path, String text) {
        files.put(path, new Entry.File(Content.of(text), false));
    }

    private Carried carry() {
        FileTree tree = FileTree.of(files);
        FileTree own = Extraction.of(tree, "skills/a", Limits.STANDARD, warning -> {});
        Map<String, SkillName> neighbours =
                Map.of("skills/b-folder", new SkillName("b"), "skills/c", new SkillName("c"));
        return new Carrier(
                        new PackageFiles(tree),
                        "skills/a",
                        new SkillName("a"),
                        own,
                        neighbours,
                        Set.of(),
                        Limits.STANDARD)
                .carry(content -> content);
    }

    private String carried(String file, String text) {
        put("skills/a/" + file, text);
        return carry().files().content(file).orElseThrow().text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
        [g](../../GUIDE.md#top "title")            | [g](_package/GUIDE.md#top "title")
        [g]: ../../GUIDE.md                        | [g]: _package/GUIDE.md
        [g]: /GUIDE.md                             | [g]: _package/GUIDE.md
        Read ./docs/api.md or @docs/api.md         | Read _package/docs/api.md or @_package/docs/api.md
        Read `<plugin-root>/GUIDE.md`              | Read `_package/GUIDE.md`
        [g](/GUIDE.md)                             | [g](_package/GUIDE.md)
        ![l](../../img/logo.png?raw=1)             | ![l](_package/img/logo.png?raw=1)
        <img src="../../img/logo.png">             | <img src="_package/img/logo.png">
        [g](../../My%20Guide.md)                   | [g](_package/My%20Guide.md)
        [g](<../../My Guide.md>)                   | [g](<_package/My Guide.md>)
        Read ../../GUIDE.md.                       | Read _package/GUIDE.md.
        参见../../GUIDE.md文件。                   | 参见_package/GUIDE.md文件。
        @../../GUIDE.md                            | @_package/GUIDE.md
        `../_shared/style.md`                      | `_package/skills/_shared/style.md`
        `../_shared/`                              | `_package/skills/_shared/`
        `../_shared/{topic}.md`                    | `_package/skills/_shared/{topic}.md`
        `..\\..\\GUIDE.md`                         | `_package/GUIDE.md`
        `python scripts/go.py --all`               | `python _package/scripts/go.py --all`
        Save it following `scripts/go.py`          | Save it following `_package/scripts/go.py`
        A worked example: see `docs/api.md`        | A worked example: see `_package/docs/api.md`
        Read `docs/api.md`                         | Read `_package/docs/api.md`
        `${CLAUDE_SKILL_DIR}/../../GUIDE.md`       | `${CLAUDE_SKILL_DIR}/_package/GUIDE.md`
        `"${CLAUDE_PLUGIN_ROOT}"/scripts/go.py`    | `"_package/scripts/go.py"`
        !`$CLAUDE_PLUGIN_ROOT/scripts/go.py`       | !`${CLAUDE_SKILL_DIR}/_package/scripts/go.py`
        `cd ${CLAUDE_PLUGIN_ROOT} && make`         | `cd _package && make`
        `${CLAUDE_PLUGIN_ROOT}/skills/a/own.md`    | `own.md`
        `python ~/.claude/skills/a/own.md`         | `python ${CLAUDE_SKILL_DIR}/own.md`
        `"$HOME/.codex/skills/b-folder/SKILL.md"`  | `"../b/SKILL.md"`
        `~/.claude/plugins/marketplaces/m/lib/util.sh` | `${CLAUDE_SKILL_DIR}/_package/lib/util.sh`
        [b](../b-folder/SKILL.md)                  | [b](../b/SKILL.md)
        `skills/b-folder/SKILL.md`                 | `../b/SKILL.md`
        """)
    void aPathIntoThePackageIsRewritten(String written, String expected) {
        assertThat(carried("SKILL.md", written)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[x](../../MISSING.md) [y](../../../GUIDE.md) [z](own.md) `../a/own.md`",
                "https://example.com/../../GUIDE.md and `cd ../..` and `ls ../`",
                "Edit `src/index.ts`, `README.md` and `../../package.json`.",
                "Keep lists pointed at the `skills/a` skill.",
                "Save the result to `docs/api.md`, e.g. `scripts/go.py`.",
                "```ts\nimport x from '../../src/index.ts'\n```",
                "`source ../../.env`",
                "Put it in `~/.claude/skills/a/`; it keeps `~/.claude/skills/a/state.json`.",
                "`cp own.md ~/.claude/skills/a/own.md`, or read `~/.claude/skills/unrelated/SKILL.md`",
                "Plugins use ${CLAUDE_PLUGIN_ROOT} for paths."
            })
    void whatIsNotThePackagesIsLeftAlone(String text) {
        assertThat(carried("SKILL.md", text)).isEqualTo(text);
        assertThat(carry().changed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        s/x.js | require("../../../lib/util")                    | require("../_package/lib/util")
        x.mjs  | import "../../lib/util.js"                      | import "./_package/lib/util.js"
        s/x.sh | . "$(dirname "$0")/../../../lib/util.sh"        | . "$(dirname "$0")/../_package/lib/util.sh"
        s/x.sh | . "$HERE/../../../lib/util.sh"                  | . "$HERE/../_package/lib/util.sh"
        s/x.sh | . "${CLAUDE_PLUGIN_ROOT}/lib/util.sh"           | . "$(dirname "${BASH_SOURCE:-$0}")/../_package/lib/util.sh"
        s/x.py | join(here, "..", "..", "..", "scripts")         | join(here, "../_package/scripts")
        s/x.py | Path(__file__).resolve().parents[3] / "scripts" | Path(__file__).resolve().parent / "../_package/scripts"
        """)
    void aScriptOfTheSkillStillFindsWhatItLoads(String file, String written, String expected) {
        assertThat(carried(file, written)).isEqualTo(expected);
    }

    @Test
    void aCarriedScriptBringsItsFolderAndWhatItImportsOrOpens() {
        put(
                "scripts/go.py",
                "from core.db import x\nROOT = Path(__file__).parent.parent\nopen(ROOT / 'data')\nopen('README.md')");
        List.of("scripts/helper.py", "scripts/.gitignore", "core/db.py", "core/__init__.py", "data/a.csv")
                .forEach(path -> put(path, ""));
        put("skills/a/SKILL.md", "`python ${CLAUDE_PLUGIN_ROOT}/scripts/go.py`");
        assertThat(carry().files().subtree("_package").entries())
                .containsOnlyKeys("scripts/go.py", "scripts/helper.py", "core/db.py", "core/__init__.py", "data/a.csv");
    }

    @Test
    void theWordsBeforeAPathCountAcrossALineBreak() {
        assertThat(carried("SKILL.md", "For the rule, see\r\n`docs/api.md`.")).contains("`_package/docs/api.md`");
        assertThat(carried("SKILL.md", "Save it to\n`scripts/go.py`.")).doesNotContain("_package");
    }

    @Test
    void carriedFilesBringTheirOwnAndCyclesEnd() {
        put("GUIDE.md", "[api](docs/api.md)");
        put("docs/api.md", "[back](../GUIDE.md) [a](../skills/a/SKILL.md) [b](../skills/b-folder/)");
        put("skills/a/SKILL.md", "[g](../../GUIDE.md)");
        Carried carried = carry();
        assertThat(carried.files().content("_package/docs/api.md").orElseThrow().text())
                .isEqualTo("[back](../GUIDE.md) [a](../../SKILL.md) [b](../../../b/)");
        assertThat(carried.needs()).containsOnlyKeys("skills/b-folder");
    }

    private Set<String> cargo() {
        return carry().files().subtree("_package").entries().keySet();
    }

    /** Thirty documents, of which each links to the next. */
    private void putChain() {
        for (int i = 0; i < 30; i++) {
            put("docs/" + i + ".md", "[next](" + (i + 1) + ".md)");
        }
    }

    @Test
    void linksBetweenDocumentsAreFollowedToTheEnd() {
        putChain();
        put("skills/a/SKILL.md", "[first](../../docs/0.md)");
        assertThat(cargo()).hasSize(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "CHANGELOG.md", "CONTRIBUTING.md"})
    void aDocumentAboutTheRepositoryComesWithoutTheRepositoryAndSaysSo(String overview) {
        putChain();
        put(overview, "[docs](docs/0.md#top) [b](skills/b-folder/SKILL.md) [guide](GUIDE.md)");
        put("GUIDE.md", "[about](" + overview + ")");
        put("skills/a/SKILL.md", "[g](../../GUIDE.md)");
        assertThat(cargo()).containsExactlyInAnyOrder("GUIDE.md", overview);
        assertThat(carry().needs()).isEmpty();
        assertThat(carry().files().content("_package/" + overview).orElseThrow().text())
                .isEqualTo("[docs](#not-carried:docs/0.md#top) [b](#not-carried:skills/b-folder/SKILL.md)"
                        + " [guide](GUIDE.md)");
    }

    @Test
    void whatIsMentionedInPassingComesIfItIsLittle() {
        put("README.md", "[api](docs/api.md)");
        put("docs/api.md", "![logo](../img/logo.png)");
        put("skills/a/SKILL.md", "[about](../../README.md)");
        assertThat(cargo()).containsExactlyInAnyOrder("README.md", "docs/api.md", "img/logo.png");
    }

    @Test
    void theSkillsOwnReadmeKeepsItsLinksAliveButIsFollowedOnlyIfTheSkillNamesIt() {
        putChain();
        put("kit/skills/x/SKILL.md", "");
        assertThat(carried("README.md", "[docs](../../docs/0.md) [kit](../../kit)"))
                .isEqualTo("[docs](_package/docs/0.md) [kit](#not-carried:kit)");
        assertThat(cargo()).containsExactly("docs/0.md");
        put("skills/a/SKILL.md", "Follow README.md.");
        assertThat(cargo()).contains("docs/29.md");
    }

    @Test
    void aPlainPathCountsOneStepFromTheSkillAndNoFurther() {
        putChain();
        put("skills/_shared/style.md", "Read `docs/api.md`.");
        put("docs/api.md", "See `docs/0.md`.");
        put("skills/a/SKILL.md", "`../_shared/style.md`");
        assertThat(cargo()).containsExactlyInAnyOrder("skills/_shared/style.md", "docs/api.md");
    }

    @Test
    void aScriptBringsWhatItLoadsButNotItsTestsNorWhatCommentsAndNeighboursName() {
        putChain();
        put("scripts/go.py", "# See ../docs/0.md\nimport helper");
        put("scripts/helper.py", "open('../GUIDE.md')");
        put("scripts/release.py", "open('../docs/0.md')");
        put("scripts/tests/test_go.py", "");
        put("skills/a/tests/test_a.py", "open('../../../docs/0.md')");
        put("skills/a/SKILL.md", "`python ../../scripts/go.py`");
        assertThat(cargo())
                .containsExactlyInAnyOrder("scripts/go.py", "scripts/helper.py", "scripts/release.py", "GUIDE.md");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        s/x.py | root = os.environ["CLAUDE_PLUGIN_ROOT"]                                | reads `CLAUDE_PLUGIN_ROOT`
        s/x.js | const root = process.env.CLAUDE_PLUGIN_ROOT                            | reads `CLAUDE_PLUGIN_ROOT`
        s/x.py | HERE = Path(__file__).parent;ROOT = HERE.parents[2];open(ROOT / "img") | computes a path to `img`
        s/x.js | const root = path.resolve(__dirname, "../../..");load(root, "GUIDE.md") | computes a path to `GUIDE.md`
        s/x.sh | D=$(dirname "$0");ROOT="$(cd "$D/../../.." && pwd)";. "$ROOT/lib/util.sh" | computes a path to `lib/util.sh`
        s/x.sh | cat "$HOME/.claude/skills/a/own.md"                                    | names `~/.claude/skills/a/own.md`
        """)
    void aScriptThatCannotBeMendedIsNamedWithTheReason(String file, String lines, String reason) {
        put("skills/a/" + file, lines.replace(';', '\n'));
        assertThat(carry().warnings()).singleElement().asString().contains("`skills/a/" + file + "`", reason);
    }

    @Test
    void aHookThatNamesTheHomeFolderIsKeptAndNamedInAWarning() {
        String text = "---\nhooks:\n  Stop:\n    - command: sh ~/.claude/skills/a/own.md\n---\n";
        assertThat(carried("SKILL.md", text)).isEqualTo(text);
        assertThat(carry().warnings()).singleElement().asString().contains("`~/.claude/skills/a/own.md`");
    }

    @Test
    void aSkillToWhichAScriptComputesItsWayIsNeededAndMustKeepItsName() {
        put("skills/c/SKILL.md", "");
        put("skills/a/x.py", "SKILLS = Path(__file__).parents[1]\nrun(SKILLS / 'c' / 'go.py')");
        assertThat(carry().needs()).containsOnlyKeys("skills/c");
        assertThat(carry().warnings()).isEmpty();
        put("skills/a/x.py", "SKILLS = Path(__file__).parents[1]\nrun(SKILLS / 'b-folder' / 'go.py')");
        assertThat(carry().warnings()).singleElement().asString().contains("`skills/b-folder`");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SKILL = Path(__file__).parent.parent\nopen(SKILL / 'img')",
                "PROJECT = Path(__file__).parents[3]\nopen(PROJECT / 'README.md')",
                "LIB = Path(__file__).parents[3] / 'lib'",
                "text.replace('${CLAUDE_PLUGIN_ROOT}', '')"
            })
    void aScriptThatWorksGetsNoWarning(String script) {
        put("skills/a/s/x.py", script);
        assertThat(carry().warnings()).isEmpty();
    }

    @Test
    void aCarriedFolderHoldsNothingThatAgentsLoad() {
        List.of("kit/x/SKILL.md", "kit/skill.md", "kit/CLAUDE.md").forEach(path -> put(path, ""));
        put("skills/a/SKILL.md", "[kit](../../kit)");
        assertThat(carry().files().subtree("_package/kit").entries())
                .containsOnlyKeys("x/SKILL.carried.md", "skill.carried.md", "CLAUDE.carried.md");
    }

    @Test
    void nothingComesThroughALinkThatLeavesThePackage() {
        files.put("out.md", new Entry.Link("../secret"));
        files.put("docs/out.md", new Entry.Link("/etc/passwd"));
        assertThat(carried("SKILL.md", "[x](../../out.md) [d](../../docs)"))
                .isEqualTo("[x](../../out.md) [d](_package/docs)");
        assertThat(carry().files().subtree("_package").entries()).containsOnlyKeys("docs/api.md");
    }

    @Test
    void everyOtherByteStaysInAnyEncoding() {
        for (Charset charset : List.of(UTF_8, ISO_8859_1, UTF_16LE)) {
            String text = "caf\u00e9\r\n[g](%s)\r\n";
            files.put(
                    "skills/a/own.md",
                    new Entry.File(Content.of(text.formatted("../../GUIDE.md").getBytes(charset)), false));
            assertThat(carry().files().content("own.md").orElseThrow().bytes())
                    .isEqualTo(text.formatted("_package/GUIDE.md").getBytes(charset));
        }
    }

    @Test
    void carriedFilesCountInTheLimits() {
        for (int i = 0; i < 5000; i++) {
            put("many/" + i, "");
        }
        put("skills/a/SKILL.md", "[all](../../many/)");
        assertThatThrownBy(this::carry).hasMessageContaining("5000");
    }
}
