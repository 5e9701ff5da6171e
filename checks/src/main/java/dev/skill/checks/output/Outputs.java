package dev.skill.checks.output;

import dev.skill.checks.declared.OutputFormat;
import dev.skill.checks.result.Diagnostic;
import java.util.List;

/** Picks the reader for a format. */
public final class Outputs {
    private Outputs() {}

    /** Whether a runner that chooses its own tests found none to run. */
    public static boolean foundNoTests(OutputFormat format, ToolOutput printed) {
        return format.kind() == OutputFormat.Kind.JEST
                && printed.json().get("testResults").items().isEmpty();
    }

    /** Whether the project's configuration left the tool no file, which oxlint takes for a failure. */
    public static boolean ignoredAll(OutputFormat format, ToolOutput printed) {
        return format.kind() == OutputFormat.Kind.OXLINT
                && printed.json().get("number_of_files").integer(-1) == 0;
    }

    /** The files that the tool was given, and says that it did not read. */
    public static List<String> unread(OutputFormat format, ToolOutput printed) {
        return format.kind() == OutputFormat.Kind.ESLINT ? LinterJson.unconfiguredInEslint(printed) : List.of();
    }

    /** @throws SkillException if the output is not of that format */
    public static List<Diagnostic> read(OutputFormat format, ToolOutput printed) {
        return switch (format.kind()) {
            case PATTERNS -> PatternOutput.read(format.patterns(), printed);
            case SARIF -> SarifOutput.read(printed);
            case GITHUB -> GitHubOutput.read(printed);
            case BIOME_TYPES -> BiomeRules.enforce(GitHubOutput.read(printed), printed.folder());
            case ESLINT -> LinterJson.eslint(printed);
            case OXLINT -> LinterJson.oxlint(printed);
            case SVELTE_CHECK -> LinterJson.svelteCheck(printed);
            case RUFF -> LinterJson.ruff(printed);
            case PYLINT -> LinterJson.pylint(printed);
            case PYRIGHT -> LinterJson.pyright(printed);
            case SHELLCHECK -> LinterJson.shellcheck(printed);
            case HADOLINT -> LinterJson.hadolint(printed);
            case GO_VET -> LinterJson.goVet(printed);
            case CARGO -> LinterJson.cargo(printed);
            case JEST -> TestReports.jest(printed);
            case JUNIT -> TestReports.junit(printed);
        };
    }
}
