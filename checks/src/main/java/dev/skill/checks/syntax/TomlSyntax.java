package dev.skill.checks.syntax;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import java.util.List;
import org.tomlj.Toml;

/** Gives the first error alone, since the parser's later ones mostly follow from it. */
final class TomlSyntax {
    private TomlSyntax() {}

    static List<Diagnostic> check(String text, String name) {
        try {
            return firstError(text, name);
        } catch (StackOverflowError e) {
            return List.of(new Diagnostic(
                    Syntax.TOOL, "toml", DiagnosticLevel.ERROR, name, 1, 0, "values are nested too deeply"));
        }
    }

    private static List<Diagnostic> firstError(String text, String name) {
        return Toml.parse(text).errors().stream()
                .limit(1)
                .map(error -> new Diagnostic(
                        Syntax.TOOL,
                        "toml",
                        DiagnosticLevel.ERROR,
                        name,
                        error.position().line(),
                        error.position().column(),
                        String.valueOf(error.getMessage())))
                .toList();
    }
}
