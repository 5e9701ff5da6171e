package dev.skill.checks.declared;

import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a package's {@code checks}, and shows what they would run. */
public final class DeclaredChecks {
    private DeclaredChecks() {}

    /** {@code checks} is that field of the package's manifest, and may be absent. */
    public static List<Check> read(PackageName owner, JsonValue checks) {
        List<Check> all = new ArrayList<>();
        checks.fields().forEach((name, check) -> all.add(new CheckReader(check).read(owner, name)));
        return all;
    }

    /** As the lock has them. */
    public static List<Check> read(LockedPackage locked) {
        return read(locked.name(), locked.declared("checks"));
    }

    /** A command as one line, quoted as for a POSIX shell though none reads it, so that every argument's bounds can be seen. */
    public static String line(Map<String, String> variables, List<String> arguments) {
        return Stream.concat(
                        variables.entrySet().stream()
                                .map(variable -> Words.forShell(variable.getKey()) + "=" + quoted(variable.getValue())),
                        // A program with `=` in its name must not look like a variable.
                        IntStream.range(0, arguments.size())
                                .mapToObj(i -> i == 0 && arguments.get(i).matches("\\w+=[^']*")
                                        ? "'" + arguments.get(i) + "'"
                                        : quoted(arguments.get(i))))
                .collect(Collectors.joining(" "));
    }

    /** A placeholder's braces are no reason for quotes. */
    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./{}-]+") ? argument : Words.forShell(argument);
    }
}
