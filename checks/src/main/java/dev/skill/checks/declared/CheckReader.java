package dev.skill.checks.declared;

import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.TreePaths;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one check. Each key of a tool may stand on the check itself, where it holds for every alternative that lacks it. */
final class CheckReader {
    private static final List<String> CHECK_KEYS =
            List.of("phase", "description", "optional", "baseline", "settings", "alternatives");
    private static final List<String> TOOL_KEYS = List.of(
            "tool",
            "files",
            "exclude",
            "markers",
            "unless",
            "root",
            "modules",
            "references",
            "run",
            "fix",
            "stdin",
            "syntax",
            "env",
            "config",
            "timeout",
            "findings",
            "output",
            "inputs",
            "scratch",
            "affected",
            "install",
            "when",
            "dependents",
            "inHooks");
    private static final long STANDARD_SECONDS = 120;
    private static final long MOST_SECONDS = 86_400;

    private final JsonValue check;
    private final Phase phase;
    private final Map<String, Long> settings = new TreeMap<>();

    CheckReader(JsonValue check) {
        this.check = check;
        Fields.requireKnown(
                check, Stream.concat(CHECK_KEYS.stream(), TOOL_KEYS.stream()).toList());
        this.phase = Fields.oneOf(check.get("phase"), Phase.values());
        check.get("settings").fields().forEach((name, value) -> settings.put(name, value.integer(0)));
    }

    Check read(PackageName owner, String name) {
        List<JsonValue> alternatives = check.get("alternatives").items();
        alternatives.forEach(alternative -> Fields.requireKnown(alternative, TOOL_KEYS));
        return new Check(
                owner,
                name,
                phase,
                check.get("optional").bool(false),
                check.get("baseline").bool(false),
                settings,
                (alternatives.isEmpty() ? List.of(check) : alternatives)
                        .stream().map(this::tool).toList());
    }

    private Tool tool(JsonValue own) {
        Function<String, JsonValue> field =
                key -> own.get(key).isPresent() || !check.get(key).isPresent() ? own.get(key) : check.get(key);
        boolean syntax = field.apply("syntax").bool(false);
        boolean stdin = field.apply("stdin").bool(false);
        List<String> run = syntax ? List.of() : command(field.apply("run"));
        List<String> fix = field.apply("fix").isPresent() && !syntax ? command(field.apply("fix")) : List.of();
        if (stdin && (phase != Phase.FORMAT || field.apply("affected").isPresent())) {
            throw field.apply("stdin").invalid("is only for formatters");
        }
        if (phase == Phase.FORMAT && !syntax && !stdin && fix.isEmpty()) {
            throw own.invalid("needs `fix`, the command that rewrites files, or `stdin`");
        }
        if (field.apply("dependents").isPresent() && (phase != Phase.LINT || !fix.isEmpty())) {
            throw field.apply("dependents").invalid("is only for linters that have no `fix`");
        }
        long seconds = field.apply("timeout").integer(STANDARD_SECONDS);
        if (seconds < 1 || seconds > MOST_SECONDS) {
            throw field.apply("timeout").invalid("must be from 1 to " + MOST_SECONDS + " seconds");
        }
        field.apply("env").fields().forEach((name, value) -> {
            if (!name.matches("\\w+")) {
                throw value.invalid("is not a variable's name");
            }
            requirePlaceholders(value, false);
        });
        String name = field.apply("tool").optionalString().orElse(syntax ? "syntax" : TreePaths.name(run.get(0)));
        JsonValue findings = field.apply("findings");
        return new Tool(
                name,
                scope(field),
                run,
                fix,
                stdin,
                field.apply("env").stringMap(),
                config(field.apply("config")),
                Duration.ofSeconds(seconds),
                findings.isPresent() ? findings.items(code -> (int) code.integer(1)) : List.of(1),
                Fields.output(field.apply("output")),
                field.apply("inputs").ifAny().map(Globs::read),
                field.apply("scratch").bool(false),
                field.apply("affected").ifAny().map(kind -> Fields.oneOf(kind, Affected.values())),
                field.apply("dependents").ifAny().map(kind -> Fields.oneOf(kind, Dependents.values())),
                field.apply("inHooks").bool(true),
                field.apply("install").optionalString().orElse("install `" + name + "`"),
                TOOL_KEYS.stream()
                        .map(field)
                        .map(value -> value.isPresent() ? Json.compact(value.node()) : "")
                        .collect(Collectors.joining("\n")));
    }

    private static Tool.Scope scope(Function<String, JsonValue> field) {
        if (field.apply("files").items().isEmpty()) {
            throw field.apply("files").invalid("must list at least one glob");
        }
        field.apply("modules")
                .ifAny()
                .ifPresent(regex -> Fields.compile(regex, regex.string().replace("{path}", "path")));
        return new Tool.Scope(
                Globs.read(field.apply("files")),
                Globs.read(field.apply("exclude")),
                Fields.markers(field.apply("markers")),
                Fields.markers(field.apply("when")),
                Fields.markers(field.apply("unless")),
                Fields.markers(field.apply("root")),
                field.apply("modules").optionalString(),
                field.apply("references").bool(false));
    }

    private static Optional<String> config(JsonValue value) {
        Optional<String> path = value.optionalString();
        if (path.filter(text -> !text.matches("\\w[\\w./-]*") || text.contains(".."))
                .isPresent()) {
            throw value.invalid("must be a path within the skill's folder");
        }
        return path;
    }

    private List<String> command(JsonValue list) {
        if (list.isString()) {
            throw list.invalid("must be a list of arguments, since no shell reads it");
        }
        if (list.items().isEmpty() || list.items().get(0).string().isBlank()) {
            throw list.invalid("must name a program");
        }
        if (Placeholder.SYNTAX
                .matcher(list.items().get(0).string().replace(Placeholder.SKILL.toString(), ""))
                .find()) {
            throw list.items().get(0).invalid("is the program, and may hold no placeholder but `{skill}`");
        }
        list.items().forEach(argument -> requirePlaceholders(argument, true));
        return list.strings();
    }

    private void requirePlaceholders(JsonValue value, boolean listsAllowed) {
        if (value.string().indexOf('\0') >= 0) {
            throw value.invalid("holds a NUL");
        }
        Matcher found = Placeholder.SYNTAX.matcher(value.string());
        while (found.find()) {
            String word = found.group(1);
            boolean known = word.startsWith(Placeholder.SETTING)
                    ? settings.containsKey(word.substring(Placeholder.SETTING.length()))
                    : Placeholder.named(word)
                            .filter(placeholder -> listsAllowed || !placeholder.isList())
                            .isPresent();
            if (!known) {
                throw value.invalid("cannot hold the placeholder `" + found.group() + "`");
            }
        }
    }
}
