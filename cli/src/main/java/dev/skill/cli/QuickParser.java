package dev.skill.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a plainly written line of a {@link QuickCommand}, since picocli needs longer to build its model than some commands need to run.
 * Any other line is left to picocli whole, so picocli alone gives help and errors. A test holds the two to the same results.
 */
final class QuickParser {
    private QuickParser() {}

    /** The command with its fields filled. {@code options} are changed only if there is one. */
    static Optional<SkillCommand> parse(String name, List<String> arguments, GlobalOptions options) {
        Optional<Commands.Line> line = Commands.find(name);
        if (line.isEmpty() || !QuickCommand.class.isAssignableFrom(line.get().type())) {
            return Optional.empty();
        }
        QuickCommand command = create(line.get().type().asSubclass(QuickCommand.class));
        Map<GlobalOptions.Option, String> given = new EnumMap<>(GlobalOptions.Option.class);
        Deque<String> rest = new ArrayDeque<>();
        arguments.forEach(rest::add);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            int equals = word.startsWith("--") ? word.indexOf('=') : -1;
            GlobalOptions.Option global = GlobalOptions.Option.named(equals < 0 ? word : word.substring(0, equals));
            if (global != null && equals >= 0) {
                if (!global.takesValue() || equals == word.length() - 1) {
                    return Optional.empty();
                }
                rest.push(word.substring(equals + 1));
            }
            if (global == null) {
                if (!command.take(word, rest)) {
                    return Optional.empty();
                }
            } else if (global == GlobalOptions.Option.HELP
                    || (global.takesValue()
                            && (rest.isEmpty() || rest.getFirst().startsWith("-")))) {
                return Optional.empty();
            } else {
                given.put(global, global.takesValue() ? rest.pop() : "true");
            }
        }
        options.set(given);
        return Optional.of(command);
    }

    private static QuickCommand create(Class<? extends QuickCommand> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }
}
