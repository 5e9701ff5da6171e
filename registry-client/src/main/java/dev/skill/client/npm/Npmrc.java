package dev.skill.client.npm;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One layer of npm's configuration: an {@code .npmrc} file, or the {@code npm_config_*} variables. */
public final class Npmrc {
    private static final Pattern VARIABLE = Pattern.compile("(\\\\*)\\$\\{([^${}?]+)(\\?)?}");
    private static final String PREFIX = "npm_config_";

    private final String name;
    private final Map<String, String> values;
    private final Environment environment;
    private final boolean trusted;

    private Npmrc(String name, Map<String, String> values, Environment environment, boolean trusted) {
        this.trusted = trusted;
        this.name = name;
        this.values = values;
        this.environment = environment;
    }

    /** The layers that the user controls, strongest first. */
    public static List<Npmrc> ofUser(Environment environment) {
        Map<String, String> values = new HashMap<>();
        new TreeMap<>(environment.variables()).forEach((variable, value) -> {
            if (variable.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) && !value.isEmpty()) {
                String key = variable.substring(PREFIX.length());
                values.put(
                        key.startsWith("//")
                                ? key
                                : key.toLowerCase(Locale.ROOT).replaceAll("(?<!^)_", "-"),
                        value);
            }
        });
        Npmrc variables = new Npmrc(PREFIX + "*", values, environment, true);
        Path file = variables
                .get("userconfig")
                .map(environment.workingFolder()::resolve)
                .orElse(environment.home().resolve(".npmrc"));
        List<Npmrc> layers = new ArrayList<>(List.of(variables, read(file, environment, true)));
        globalFile(layers, environment).ifPresent(global -> layers.add(read(global, environment, true)));
        return layers;
    }

    /** Our own settings, which use npm's keys for registries and tokens. */
    static Npmrc of(UserConfig config, Environment environment) {
        return new Npmrc(config.file().toString(), config.all(), environment, true);
    }

    /** A file that came with a project, whose author may be anyone: it cannot read variables. */
    static Npmrc ofProject(Path file, Environment environment) {
        return read(file, environment, false);
    }

    /** npm keeps it under its prefix, which is where Node is installed unless it is set. */
    private static Optional<Path> globalFile(List<Npmrc> layers, Environment environment) {
        Function<String, Optional<Path>> setting = key -> layers.stream()
                .flatMap(layer -> layer.written(key).stream())
                .findFirst()
                .map(text -> environment.home().resolve(text.replaceFirst("^(~|\\$\\{HOME})/", "")));
        return setting.apply("globalconfig")
                .or(() -> setting.apply("prefix")
                        .or(() -> environment
                                .findProgram("node")
                                .map(node -> Folders.real(node).resolve("../..").normalize()))
                        .map(prefix -> prefix.resolve("etc/npmrc")));
    }

    /** The strongest layer's value. */
    public static Optional<String> first(List<Npmrc> layers, String key) {
        return layers.stream().flatMap(layer -> layer.get(key).stream()).findFirst();
    }

    /** Empty if there is no such file. */
    private static Npmrc read(Path file, Environment environment, boolean trusted) {
        Map<String, String> values = new HashMap<>();
        String text = Files.isRegularFile(file) ? TextFiles.readIfExists(file).orElse("") : "";
        for (String line : text.lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (line.startsWith("[")) {
                break;
            }
            if (equals > 0 && !line.startsWith("#") && !line.startsWith(";")) {
                String spelled = unquote(line.substring(0, equals).strip());
                String key = spelled.matches("[@\\w][\\w.:\\[\\]-]*") ? spelled.toLowerCase(Locale.ROOT) : spelled;
                String value = unquote(line.substring(equals + 1).strip());
                if (key.endsWith("[]")) {
                    values.merge(key.substring(0, key.length() - 2), value, (earlier, later) -> earlier + "\n" + later);
                } else {
                    values.put(trusted ? expandKey(key, environment) : key, value);
                }
            }
        }
        return new Npmrc(file.toString(), values, environment, trusted);
    }

    /** The file's path, for messages. */
    String name() {
        return name;
    }

    boolean isAt(Path file) {
        return !name.startsWith(PREFIX) && Folders.real(Path.of(name)).equals(Folders.real(file));
    }

    /** Whether the value asks for a variable that this file may not read. */
    boolean withholds(String key) {
        return !trusted
                && written(key).filter(value -> VARIABLE.matcher(value).find()).isPresent();
    }

    /** Every setting, with no variable filled in. */
    public Map<String, String> asWritten() {
        return Map.copyOf(values);
    }

    Set<String> keys() {
        return values.keySet();
    }

    /** The value as it is written. npm takes {@code null} and {@code false} to mean that there is none. */
    private Optional<String> written(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(value -> !List.of("", "null", "false").contains(value));
    }

    /** The value with its {@code ${VARIABLES}} filled in. One that is not set is an error, where npm would send its name. */
    Optional<String> get(String key) {
        if (withholds(key)) {
            throw SkillException.refused(
                            "untrusted-config",
                            "`" + name + "`: `" + key + "` reads a variable, which a project's file may not do")
                    .hint("write the value out, or move the line to `~/.npmrc`");
        }
        return written(key).map(value -> expand(value, key)).filter(value -> !value.isEmpty());
    }

    /** A key with a variable that is not set stays as it is, and so matches nothing. */
    private static String expandKey(String key, Environment environment) {
        return VARIABLE.matcher(key)
                .replaceAll(match -> Matcher.quoteReplacement(
                        environment.variable(match.group(2)).orElse(match.group())));
    }

    /** The text with its variables filled in; {@code key} is where it stands. */
    private String expand(String text, String key) {
        return VARIABLE.matcher(text).replaceAll(match -> {
            int slashes = match.group(1).length();
            String value = slashes % 2 == 1
                    ? match.group().substring(slashes)
                    : environment.variables().get(match.group(2));
            if (value == null && match.group(3) == null) {
                throw SkillException.refused(
                        "unset-variable",
                        "`" + name + "`: `" + key + "` needs the variable `" + match.group(2) + "`, which is not set");
            }
            return Matcher.quoteReplacement("\\".repeat(slashes / 2) + requireNonNullElse(value, ""));
        });
    }

    private static String unquote(String text) {
        if (text.length() > 1 && text.startsWith("'") && text.endsWith("'")) {
            return text.substring(1, text.length() - 1);
        }
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            try {
                return Json.parse(text, ".npmrc").string();
            } catch (SkillException e) {
                return text.substring(1, text.length() - 1);
            }
        }
        return text.replaceFirst("(?<!\\\\)[;#].*", "")
                .replaceAll("\\\\([;#\\\\])", "$1")
                .strip();
    }
}
