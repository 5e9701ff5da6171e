package dev.skill.core.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Words for the user, in which our own commands are values. Whoever prints it spells those as this user must type them,
 * and leaves all other text, such as a package's, exactly as it is.
 */
public record Message(List<Part> parts) {
    /** A stretch of a message. */
    public sealed interface Part {}

    /** Text that is printed as it is. */
    public record Literal(String text) implements Part {}

    /**
     * One of our commands, without the program's name, as in {@code install --force}.
     *
     * @param project the folder that it is for, if that is not the one that the user asked about
     */
    public record Command(String words, @Nullable Path project) implements Part {}

    /** Joins messages, and the text of anything else. */
    public static Message of(Object... pieces) {
        List<Part> parts = new ArrayList<>();
        for (Object piece : pieces) {
            if (piece instanceof Message message) {
                parts.addAll(message.parts);
            } else {
                parts.add(new Literal(piece.toString()));
            }
        }
        return new Message(List.copyOf(parts));
    }

    /** A command to suggest. It is printed in backticks. */
    public static Message command(String words) {
        return new Message(List.of(new Command(words, null)));
    }

    public static Message join(String separator, List<Message> messages) {
        return messages.stream()
                .reduce((first, second) -> of(first, separator, second))
                .orElseGet(Message::of);
    }

    /** The same words, with their commands meant for the project in this folder. */
    public Message in(Path project) {
        return new Message(parts.stream()
                .map(part -> part instanceof Command command ? new Command(command.words, project) : part)
                .toList());
    }

    public String render(Function<Command, String> spelling) {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            text.append(part instanceof Command command ? "`" + spelling.apply(command) + "`" : ((Literal) part).text);
        }
        return text.toString();
    }

    /** With the program called {@code skill}. */
    @Override
    public String toString() {
        return render(command -> "skill " + command.words);
    }
}
