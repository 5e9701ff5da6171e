package dev.skill.checks.syntax;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The check of one data file. */
public final class Syntax {
    /** What its diagnostics give as their tool. */
    public static final String TOOL = "syntax";

    private static final long MOST_BYTES = 32 << 20;

    private Syntax() {}

    /** Whether the name is that of a JSON, JSONC, YAML or TOML file. */
    public static boolean handles(String name) {
        return List.of("json", "jsonc", "yaml", "yml", "toml").contains(extension(name));
    }

    /** What is wrong with the file, which diagnostics call {@code name}; nothing if it is of another kind, or gone. */
    public static List<Diagnostic> check(Path file, String name) {
        if (!handles(name) || !Files.isRegularFile(file)) {
            return List.of();
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                String message = "not checked: it is past the limit of 32 MiB";
                return List.of(new Diagnostic(TOOL, "limit", DiagnosticLevel.INFO, name, 0, 0, message));
            }
            String text = DecodedText.of(Files.readAllBytes(file)).text();
            return switch (extension(name)) {
                case "toml" -> TomlSyntax.check(text, name);
                case "yaml", "yml" -> YamlSyntax.check(text, name);
                default -> JsonSyntax.check(text, name);
            };
        } catch (IOException e) {
            throw SkillException.io("read", name, e);
        }
    }

    private static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
