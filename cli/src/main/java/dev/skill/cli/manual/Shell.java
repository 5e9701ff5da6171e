package dev.skill.cli.manual;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A shell, and how its script's table is written. The logic around the table is the resource {@code completions.SHELL}. */
enum Shell {
    BASH,
    ZSH,
    FISH;

    /**
     * What can follow one command.
     *
     * @param paths every spelling of the command, such as {@code /agents/add}
     * @param commands its subcommands, each with its summary
     * @param options each with its description
     * @param valued {@code OPTION=KIND} for each option that takes a value
     * @param operand the kind of its operands
     */
    record Row(
            List<String> paths,
            Map<String, String> commands,
            Map<String, String> options,
            List<String> valued,
            String operand) {}

    String format(Row row) {
        if (this == FISH) {
            String indent = "\n            set ";
            return "        case " + words(row.paths(), " ") + indent + "commands " + described(row.commands()) + indent
                    + "options " + described(row.options()) + indent + "valued " + words(row.valued(), " ") + indent
                    + "operand " + quoted(row.operand());
        }
        // Zsh keeps its own settings in `options`.
        return "  " + words(row.paths(), " | ") + ")\n    commands=(" + described(row.commands()) + ")\n    "
                + (this == ZSH ? "flags" : "options") + "=(" + described(row.options()) + ")\n    valued=("
                + words(row.valued(), " ")
                + ")\n    operand=" + quoted(row.operand()) + "\n    ;;";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private String described(Map<String, String> items) {
        return words(
                items.entrySet().stream()
                        .map(item -> item.getKey()
                                + (this == BASH ? "" : ":" + item.getValue().replaceFirst("\\.( .*)?$", "")))
                        .toList(),
                " ");
    }

    private String words(List<String> texts, String separator) {
        return texts.stream().map(this::quoted).collect(Collectors.joining(separator));
    }

    private String quoted(String text) {
        return "'" + (this == FISH ? text.replace("\\", "\\\\").replace("'", "\\'") : text.replace("'", "'\\''")) + "'";
    }
}
