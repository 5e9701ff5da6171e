package dev.skill.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
            if (global != null) {
                String value =
                        equals < 0 ? valueAfter(global, rest) : attachedValue(global, word.substring(equals + 1));
                if (value == null) {
                    return Optional.empty();
                }
                given.put(global, value);
            } else if (!command.take(word, rest)) {
                return Optional.empty();
            }
        }
        options.set(given);
        return Optional.of(command);
    }

    /** Null for what is left to picocli. */
    private static @Nullable String valueAfter(GlobalOptions.Option option, Deque<String> rest) {
        if (!option.takesValue()) {
            return option == GlobalOptions.Option.HELP ? null : "true";
        }
        return rest.isEmpty() || rest.getFirst().startsWith("-") ? null : rest.pop();
    }

    /** Likewise, for {@code --option=value}. */
    private static @Nullable String attachedValue(GlobalOptions.Option option, String value) {
        return option.takesValue() && !value.isEmpty() && !value.startsWith("-") ? value : null;
    }

    private static QuickCommand create(Class<? extends QuickCommand> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }
}
