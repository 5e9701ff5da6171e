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

    /**
     * One command that a check could run.
     *
     * @param role {@code run} or {@code fix}
     * @param line its variables and arguments, quoted as for a POSIX shell though none reads them, with placeholders as written
     */
    public record Invocation(String check, Phase phase, String role, List<String> files, String line) {}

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

    /** Every command that the package's checks could run. */
    public static List<Invocation> describe(LockedPackage locked) {
        List<Invocation> all = new ArrayList<>();
        for (Check check : read(locked)) {
            for (Tool tool : check.alternatives()) {
                List<String> files = tool.scope().files().patterns();
                if (!tool.isSyntax()) {
                    all.add(new Invocation(check.name(), check.phase(), "run", files, line(tool.env(), tool.run())));
                }
                if (!tool.fix().isEmpty()) {
                    all.add(new Invocation(check.name(), check.phase(), "fix", files, line(tool.env(), tool.fix())));
                }
            }
        }
        return all;
    }

    /** A command as one line in which every argument's bounds can be seen. */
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
