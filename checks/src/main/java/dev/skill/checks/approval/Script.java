package dev.skill.checks.approval;

import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.LockedPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A package's {@code preinstall} or {@code postinstall}.
 *
 * @param arguments a script written as text is the one argument of the system's shell
 */
public record Script(Stage stage, List<String> arguments, boolean inShell) {
    /** Before or after the package's skills are put into the store. */
    public enum Stage {
        PREINSTALL,
        POSTINSTALL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** None for a first-party package, whose commands in the lock anyone could have written. */
    public static List<Script> declaredBy(LockedPackage locked) {
        List<Script> scripts = new ArrayList<>();
        if (Approvals.isNeeded(locked)) {
            JsonValue all = locked.declared("scripts");
            for (Stage stage : Stage.values()) {
                JsonValue json = all.get(stage.toString());
                if (json.isString()) {
                    scripts.add(new Script(stage, List.of(json.string()), true));
                } else if (json.isArray() && !json.items().isEmpty()) {
                    scripts.add(new Script(stage, json.strings(), false));
                } else if (json.isPresent()) {
                    throw json.invalid("must be a shell command or a list of arguments");
                }
            }
        }
        return scripts;
    }

    /** As it is shown for approval. */
    public String line() {
        return inShell ? arguments.get(0) : DeclaredChecks.line(Map.of(), arguments);
    }

    /** A program with a slash in its name counts from the environment's folder. */
    List<String> command(Environment environment) {
        List<String> words = new ArrayList<>();
        if (inShell) {
            words.addAll(Environment.isWindows() ? List.of("cmd", "/d", "/c") : List.of("/bin/sh", "-c"));
        }
        words.addAll(arguments);
        String name = words.get(0);
        Path program = name.contains("/")
                ? environment.workingFolder().resolve(name)
                : environment
                        .findProgram(name)
                        .orElseThrow(
                                () -> SkillException.environment("missing-program", "`" + name + "` is not on PATH"));
        words.set(0, program.toString());
        return words;
    }
}
