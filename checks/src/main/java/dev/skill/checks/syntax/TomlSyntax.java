package dev.skill.checks.syntax;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import java.util.List;
import org.tomlj.Toml;
import org.tomlj.TomlPosition;

/** Gives the first error alone, since the parser's later ones mostly follow from it. */
final class TomlSyntax {
    private TomlSyntax() {}

    static List<Diagnostic> check(String text, String name) {
        try {
            return Toml.parse(text).errors().stream()
                    .limit(1)
                    .map(error -> at(name, error.position(), String.valueOf(error.getMessage())))
                    .toList();
        } catch (StackOverflowError e) {
            return List.of(new Diagnostic(
                    Syntax.TOOL, "toml", DiagnosticLevel.ERROR, name, 1, 0, "values are nested too deeply"));
        }
    }

    private static Diagnostic at(String name, TomlPosition place, String message) {
        return new Diagnostic(Syntax.TOOL, "toml", DiagnosticLevel.ERROR, name, place.line(), place.column(), message);
    }
}
