package dev.skill.cli;

import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A command line split at the command's name, so that only that command's parser has to be built. */
record Invocation(Optional<String> command, List<String> rest) {
    private static final Set<String> VERSION = Set.of("--version", "-V");
    private static final Set<String> TAKE_VALUES = Set.of("-C", "--directory", "--registry", "--maven-repo");

    static Invocation of(List<String> arguments) {
        int at = 0;
        while (at < arguments.size() && arguments.get(at).startsWith("-")) {
            at += TAKE_VALUES.contains(arguments.get(at)) ? 2 : 1;
        }
        if (at >= arguments.size()) {
            if (!arguments.isEmpty()
                    && arguments.stream()
                            .noneMatch(argument ->
                                    VERSION.contains(argument) || argument.equals("--help") || argument.equals("-h"))) {
                throw SkillException.usage("a command is missing after `" + String.join(" ", arguments) + "`")
                        .hint("see ", Message.command("--help"));
            }
            return new Invocation(Optional.empty(), arguments);
        }
        List<String> rest = new ArrayList<>(arguments);
        String command = rest.remove(at);
        if (!command.equals("help")) {
            return new Invocation(Optional.of(command), rest);
        }
        rest.add("--help");
        return of(rest);
    }

    boolean wantsVersion() {
        return rest.stream().anyMatch(VERSION::contains);
    }
}
