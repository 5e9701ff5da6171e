package dev.skill.checks.settings;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads Codex's TOML settings as the same tree that JSON gives. */
public final class TomlFiles {
    private TomlFiles() {}

    public static JsonValue parse(String text, String document) {
        TomlParseResult parsed = Toml.parse(text);
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            throw SkillException.refused(
                    "invalid-toml",
                    "`" + document + "` is not valid TOML: line "
                            + error.position().line() + ": " + error.getMessage());
        }
        return Json.parse(parsed.toJson(), document);
    }
}
