package dev.skill.installer.tools;

import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.stream.Collectors;

/** A formatter or linter that, run on a whole project, would read the installed skills too. */
public enum ProjectTool {
    BIOME("Biome", "@biomejs/biome", "2.0.0", "\\.?biome\\.jsonc?", "biome.json", """
            {
              "root": false,
              "files": {
                "includes": ["!**"]
              }
            }
            """),
    OXFMT("oxfmt", "oxfmt", "0.50.0", "\\.oxfmtrc\\.jsonc?|oxfmt\\.config\\.m?ts", ".oxfmtrc.json", Texts.IGNORE_ALL),
    PRETTIER(
            "Prettier",
            "prettier",
            "0.0.0",
            "\\.prettierrc(\\.(json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\\.config\\.[cm]?[jt]s",
            ".prettierrc.yaml",
            """
            # Keeps Prettier from installed skills. It formats JSON even without a pragma, so it is told that there is none.
            requirePragma: true
            overrides:
              - files: "*"
                options:
                  parser: markdown
            """),
    DPRINT("dprint", "dprint", "0.0.0", "\\.?dprint\\.jsonc?", "", ""),
    OXLINT(
            "oxlint",
            "oxlint",
            "1.0.0",
            "\\.oxlintrc\\.jsonc?|oxlint\\.config\\.m?ts",
            ".oxlintrc.json",
            Texts.IGNORE_ALL),
    ESLINT(
            "ESLint",
            "eslint",
            "10.0.0",
            "eslint\\.config\\.[cm]?[jt]s|\\.eslintrc(\\.(c?js|ya?ml|json))?",
            "eslint.config.mjs",
            """
            // Keeps ESLint from installed skills.
            export default [{ ignores: ["**"] }];
            """),
    RUFF("Ruff", "", "0.0.0", "\\.?ruff\\.toml", ".ruff.toml", """
            # Keeps Ruff from installed skills.
            exclude = ["*"]
            """);

    final String title;
    final String npmName;
    /** The first version known to read a configuration in a folder below the project's own. */
    final String nestsSince;
    /** A pattern for the names of its configuration files. */
    final String markers;

    private final String guardName;
    private final String guardText;

    private static final class Texts {
        static final String IGNORE_ALL = "{\n  \"ignorePatterns\": [\"**\"]\n}\n";
    }

    ProjectTool(String title, String npmName, String nestsSince, String markers, String guardName, String guardText) {
        this.title = title;
        this.npmName = npmName;
        this.nestsSince = nestsSince;
        this.markers = markers;
        this.guardName = guardName;
        this.guardText = guardText;
    }

    /** The name of the configuration that keeps it out of a folder; empty if there is none. */
    public String guardName() {
        return guardName;
    }

    public String guardText() {
        return guardText;
    }

    public boolean followsLinks() {
        return this == BIOME || this == OXLINT;
    }

    /** What the user can add, and where, so that it passes over these paths. */
    public String advice(List<String> paths) {
        String mark = this == BIOME ? "!" : "";
        String quoted =
                "`" + paths.stream().map(path -> Json.quote(mark + path)).collect(Collectors.joining(", ")) + "`";
        return "to keep " + title + " from files that are not yours, add "
                + switch (this) {
                    case BIOME ->
                        quoted
                                + " to `files.includes` in its configuration (in Biome 1, to `files.ignore` without the `!`)";
                    case PRETTIER -> Words.quoted(paths, paths.size()) + " to `.prettierignore`";
                    case OXFMT, OXLINT -> quoted + " to `ignorePatterns` in its configuration";
                    case DPRINT -> quoted + " to `excludes` in its configuration";
                    case ESLINT -> quoted + " to the global `ignores` of its configuration, or to `.eslintignore`";
                    case RUFF -> quoted + " to `extend-exclude` in its configuration";
                };
    }
}
