package dev.skill.cli.manual;

import dev.skill.cli.Commands;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a page with the {@code man} macros. Text stays text: nothing in it can start a request or an escape. */
final class Roff {
    private static final String MANUAL = "\"Agent Skills\"\n";

    private final StringBuilder page = new StringBuilder();

    /** The page has no date, so that it is the same whenever it is written. */
    Roff(String title) {
        page.append(".TH \"")
                .append(escaped(title.toUpperCase(Locale.ROOT)))
                .append("\" 1 \"\" \"skill ")
                .append(escaped(Commands.version()))
                .append("\" " + MANUAL + ".nh\n.ad l\n");
    }

    static boolean isOurs(String page) {
        return page.contains(MANUAL);
    }

    Roff section(String title) {
        return request(".SH", title.toUpperCase(Locale.ROOT));
    }

    Roff subsection(String title) {
        return request(".SS", title);
    }

    /** What stands between backticks is bold. */
    Roff text(String text) {
        String line = escaped(text).replaceAll("`([^`]++)`", "\\\\fB$1\\\\fR");
        page.append(line.startsWith(".") ? "\\&" : "").append(line).append('\n');
        return this;
    }

    Roff paragraph(String text) {
        page.append(".PP\n");
        return text(text);
    }

    Roff item(String term, String text) {
        page.append(".TP\n");
        return text(term).text(text);
    }

    Roff example(String commandLine) {
        page.append(".IP \"\" 4\n\\&")
                .append(escaped(commandLine).replace("`", "\\(ga"))
                .append('\n');
        return this;
    }

    @Override
    public String toString() {
        return page.toString();
    }

    private Roff request(String macro, String argument) {
        page.append(macro).append(" \"").append(escaped(argument)).append("\"\n");
        return this;
    }

    private static String escaped(String text) {
        return text.codePoints()
                .mapToObj(c -> switch (c) {
                    case '\\' -> "\\e";
                    case '-' -> "\\-";
                    case '\'' -> "\\(aq";
                    case '"' -> "\\(dq";
                    case '~' -> "\\(ti";
                    case '^' -> "\\(ha";
                    case '\n' -> " ";
                    default -> c < 0x7F ? Character.toString(c) : String.format("\\[u%04X]", c);
                })
                .collect(Collectors.joining());
    }
}
