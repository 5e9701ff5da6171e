package dev.skill.core.glob;

import dev.skill.core.glob.Glob.Part;
import dev.skill.core.glob.Glob.Run;
import dev.skill.core.glob.Glob.Syntax;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a pattern into its parts. */
final class GlobParser {
    /** The first and last character of each range. */
    private static final Map<String, String> NAMED_CLASSES = Map.ofEntries(
            Map.entry("[:alnum:]", "09AZaz"),
            Map.entry("[:alpha:]", "AZaz"),
            Map.entry("[:blank:]", "  \t\t"),
            Map.entry("[:cntrl:]", "\0\37\177\177"),
            Map.entry("[:digit:]", "09"),
            Map.entry("[:graph:]", "!~"),
            Map.entry("[:lower:]", "az"),
            Map.entry("[:print:]", " ~"),
            Map.entry("[:punct:]", "!/:@[`{~"),
            Map.entry("[:space:]", "  \t\r"),
            Map.entry("[:upper:]", "AZ"),
            Map.entry("[:xdigit:]", "09AFaf"));

    private final String pattern;
    private final Syntax syntax;
    private final boolean extended;
    private final boolean classes;
    private int at;

    GlobParser(String pattern, Syntax syntax) {
        this.pattern = pattern;
        this.syntax = syntax;
        this.extended = syntax == Syntax.EXTENDED || syntax == Syntax.LITERAL_BRACKETS;
        this.classes = syntax == Syntax.EXTENDED || syntax == Syntax.GITIGNORE;
    }

    List<Part> parts() {
        return partsUntil("");
    }

    private List<Part> partsUntil(String stops) {
        List<Part> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (at < pattern.length() && stops.indexOf(pattern.charAt(at)) < 0) {
            Part special = special(stops.isEmpty());
            if (special == null) {
                text.appendCodePoint(character());
            } else {
                flush(text, parts);
                parts.add(special);
            }
        }
        flush(text, parts);
        return parts;
    }

    private static void flush(StringBuilder text, List<Part> parts) {
        if (!text.isEmpty()) {
            parts.add(new Glob.Text(text.toString()));
            text.setLength(0);
        }
    }

    private @Nullable Part special(boolean mayChoose) {
        if (pattern.charAt(at) == '*') {
            return stars();
        }
        if (syntax != Syntax.STARS && take('?')) {
            return new Glob.OneOf(c -> true);
        }
        if (extended && mayChoose && pattern.charAt(at) == '{' && pattern.indexOf('}', at) > 0) {
            List<List<Part>> options = new ArrayList<>();
            while (at < pattern.length() && !take('}')) {
                at++;
                options.add(partsUntil(",}"));
            }
            return new Glob.Choice(options);
        }
        return classes && pattern.charAt(at) == '[' ? characterClass() : null;
    }

    private Run stars() {
        int start = at;
        while (pattern.startsWith("*", at)) {
            at++;
        }
        boolean wholeName = (start == 0 || pattern.charAt(start - 1) == '/')
                && (at == pattern.length() || pattern.charAt(at) == '/');
        if (syntax == Syntax.STARS) {
            return Run.ANYTHING;
        }
        if (at - start == 1 || !(extended || wholeName)) {
            return Run.WITHIN_NAME;
        }
        return take('/') ? Run.FOLDERS : Run.ANYTHING;
    }

    /** Nothing if it is not closed within the name. A bracket that comes first is a member. */
    private @Nullable Part characterClass() {
        int start = at++;
        boolean inverted = take('!') || take('^');
        BitSet members = new BitSet();
        while (at < pattern.length() && pattern.charAt(at) != '/') {
            int end = pattern.startsWith("[:", at) ? pattern.indexOf(']', at) + 1 : 0;
            String ranges = end > 0 ? NAMED_CLASSES.get(pattern.substring(at, end)) : null;
            if (ranges != null) {
                for (int i = 0; i < ranges.length(); i += 2) {
                    members.set(ranges.charAt(i), ranges.charAt(i + 1) + 1);
                }
                at = end;
            } else {
                int first = character();
                int last = !pattern.startsWith("-]", at) && take('-') && at < pattern.length() ? character() : first;
                members.set(first, Math.max(first, last) + 1);
            }
            if (take(']')) {
                return new Glob.OneOf(c -> members.get(c) != inverted);
            }
        }
        at = start;
        return null;
    }

    private int character() {
        if (classes && at + 1 < pattern.length()) {
            take('\\');
        }
        int c = pattern.codePointAt(at);
        at += Character.charCount(c);
        return c;
    }

    private boolean take(char c) {
        boolean found = at < pattern.length() && pattern.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }
}
