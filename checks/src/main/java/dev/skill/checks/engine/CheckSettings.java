package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Fields;
import dev.skill.checks.declared.Globs;
import dev.skill.checks.declared.Tool;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Manifest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The project's {@code checkSettings}.
 *
 * @param skip packages, checks and tools that do not run
 * @param values by package
 */
record CheckSettings(Globs exclude, List<String> skip, JsonValue values) {
    static CheckSettings read(Manifest manifest) {
        JsonValue settings = manifest.field("checkSettings");
        Fields.requireKnown(settings, List.of("exclude", "skip", "values"));
        return new CheckSettings(
                Globs.read(settings.get("exclude")), settings.get("skip").strings(), settings.get("values"));
    }

    /** The check as this project wants it. */
    Check adjust(Check check) {
        Map<String, Long> settings = new TreeMap<>(check.settings());
        settings.replaceAll(
                (name, standard) -> values.get(check.owner().text()).get(name).integer(standard));
        List<Tool> tools = check.alternatives().stream()
                .filter(tool -> !check.isNamedIn(skip, tool))
                .toList();
        return new Check(
                check.owner(), check.name(), check.phase(), check.optional(), check.baseline(), settings, tools);
    }

    /** A mistyped name would otherwise leave its default in force without a word. */
    void requireKnownValues(PackageName owner, List<Check> checks) {
        Fields.requireKnown(
                values.get(owner.text()),
                checks.stream()
                        .flatMap(check -> check.settings().keySet().stream())
                        .toList());
    }
}
