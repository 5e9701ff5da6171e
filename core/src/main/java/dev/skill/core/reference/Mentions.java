package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Reading;
import dev.skill.core.reference.Mention.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what looks like a path in one pass over a file. A Markdown parser would not do: it gives no offsets within code or HTML. */
final class Mentions {
    private static final int LONGEST_PATH = 300;
    private static final int LONGEST_LEAD = 80;
    private static final Pattern VARIABLE = Pattern.compile(
            "(?<plugin>\\$\\{[A-Z_]{0,20}PLUGIN_ROOT(?::?[-?][^{}\\n]{0,80})?}|\\$[A-Z_]{0,20}PLUGIN_ROOT\\b"
                    + "|(?i:[<{]plugin[-_](?:root|dir)[>}]))"
                    + "|(?<home>~|\\$HOME|\\$\\{HOME})(?=\"?/\\.[a-z]{1,20}/(?:skills|plugins/marketplaces)/)"
                    + "|\\$\\{CLAUDE_SKILL_DIR}|\\$CLAUDE_SKILL_DIR\\b|\\{baseDir}");
    private static final Pattern DEFINITION = Pattern.compile(" {0,3}\\[[^]]+]:[ \\t]*<?");
    private static final Set<String> COMMANDS =
            Set.of("", "sh", "bash", "zsh", "shell", "console", "text", "txt", "powershell", "pwsh", "cmd", "dot");

    private final String text;
    private final boolean prose;
    private final boolean bareNames;
    private final Matcher variable;
    private final List<Mention> found = new ArrayList<>();
    private String fence = "";
    private Setting block;
    private int lineStart;
    private int lineEnd;

    private Mentions(TextFile file, boolean bareNames) {
        this.text = file.text();
        this.prose = file.kind() == TextFile.Kind.PROSE;
        this.bareNames = bareNames;
        this.variable = VARIABLE.matcher(text);
        this.block = prose ? Setting.TEXT : Setting.CODE;
    }

    /** With {@code bareNames}, a name with no slash counts too, if it has a dot or is linked to. */
    static List<Mention> in(TextFile file, boolean bareNames) {
        return in(file, bareNames, line -> true);
    }

    /** Those on some {@code lines} only, which count from 0. */
    static List<Mention> in(TextFile file, boolean bareNames, IntPredicate lines) {
        Mentions mentions = new Mentions(file, bareNames);
        mentions.scan(lines);
        if (file.kind() == TextFile.Kind.PROGRAM) {
            mentions.found.addAll(ComputedPaths.in(file.text()));
            mentions.found.sort(Comparator.comparingInt(Mention::start));
        }
        return mentions.found;
    }

    private void scan(IntPredicate lines) {
        int frontmatterEnd = prose && text.startsWith("---") ? text.indexOf("\n---") : -1;
        for (int line = 0; lineStart < text.length(); lineStart = lineEnd + 1, line++) {
            int newline = text.indexOf('\n', lineStart);
            lineEnd = newline < 0 ? text.length() : newline;
            if ((prose && isFence()) || !lines.test(line)) {
                continue;
            }
            Setting setting = lineStart < frontmatterEnd ? Setting.LOADED : block;
            for (int at = lineStart; at < lineEnd; ) {
                at = next(at, setting);
            }
        }
    }

    private boolean isFence() {
        int at = lineStart;
        while (at < lineEnd && " \t>".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        char mark = charAt(at);
        int end = at;
        while ((mark == '`' || mark == '~') && charAt(end) == mark) {
            end++;
        }
        if (end - at < 3 || text.substring(end, lineEnd).contains("`")) {
            return false;
        }
        String marks = text.substring(at, end);
        String language = languageAt(end);
        if (fence.isEmpty()) {
            fence = marks;
            block = language.equals("!") ? Setting.LOADED : COMMANDS.contains(language) ? Setting.TEXT : Setting.SAMPLE;
        } else if (marks.startsWith(fence) && language.isEmpty()) {
            fence = "";
            block = Setting.TEXT;
        }
        return true;
    }

    private String languageAt(int from) {
        int start = from;
        while (charAt(start) == ' ' || charAt(start) == '\t') {
            start++;
        }
        int end = start;
        while (charAt(end) == '!' || (charAt(end) < 0x80 && Character.isLetterOrDigit(charAt(end)))) {
            end++;
        }
        return text.substring(start, end).toLowerCase(Locale.ROOT);
    }

    /** Reads what starts here, and returns where it ends. */
    private int next(int at, Setting setting) {
        char c = text.charAt(at);
        if ((c == '$' || c == '~' || ((c == '{' || c == '<') && "bpP".indexOf(charAt(at + 1)) >= 0))
                && variable.region(at, lineEnd).lookingAt()) {
            return afterVariable(at, setting);
        }
        if (!isPathCharacter(c)) {
            return at + 1;
        }
        int end = endOfRun(at);
        int slash = at;
        boolean dotted = false;
        for (; slash < end && text.charAt(slash) != '/' && text.charAt(slash) != '\\'; slash++) {
            dotted |= text.charAt(slash) == '.' && slash < end - 1;
        }
        if (end - at > LONGEST_PATH || (slash == end && !(bareNames && (dotted || text.startsWith("](", at - 2))))) {
            return end;
        }
        char previous = charAt(at - 1);
        if (previous == '$' || (slash == at && ")}>\"'".indexOf(previous) >= 0 && text.startsWith("/..", at))) {
            if (text.startsWith("/../", slash)) {
                add(slash + 1, slash + 1, end, Anchor.COMPUTED, setting, "");
            }
        } else {
            int start = startOfPath(at, slash);
            add(start, start, end, Anchor.NONE, setting, "");
        }
        return end;
    }

    private int afterVariable(int at, Setting setting) {
        boolean plugin = variable.group("plugin") != null;
        boolean quoted = text.startsWith("\"/", variable.end());
        int slash = variable.end() + (quoted ? 1 : 0);
        if (charAt(slash) != '/') {
            if (plugin) {
                add(at, slash, slash, Anchor.PLUGIN, setting, "");
            }
            return slash;
        }
        int end = endOfRun(slash + 1);
        if (plugin || variable.group("home") != null) {
            add(at, slash + 1, end, plugin ? Anchor.PLUGIN : Anchor.HOME, setting, quoted ? "\"" : "");
        } else {
            add(slash + 1, slash + 1, end, Anchor.SKILL, setting, "");
        }
        return end;
    }

    /** After the sign of an import, or after a word of a script that is written without spaces. */
    private int startOfPath(int at, int slash) {
        if (text.charAt(at) == '@') {
            return at + 1;
        }
        return slash - at > 2 && text.startsWith("..", slash - 2) && text.charAt(slash - 3) > 0x7F ? slash - 2 : at;
    }

    private int endOfRun(int start) {
        boolean backslashes = prose && text.startsWith("..\\", start);
        int end = start;
        while (end < lineEnd && (isPathCharacter(text.charAt(end)) || (backslashes && text.charAt(end) == '\\'))) {
            end++;
        }
        return end;
    }

    private void add(int start, int pathStart, int end, Anchor anchor, Setting around, String after) {
        String lead = text.substring(Math.max(lineStart, start - LONGEST_LEAD), start);
        Setting setting = around;
        if (around == Setting.TEXT && fence.isEmpty() && isLink(lead)) {
            setting = Setting.LINK;
        } else if (around == Setting.TEXT
                && lead.lastIndexOf('`') > 0
                && lead.startsWith("!`", lead.lastIndexOf('`') - 1)) {
            setting = Setting.LOADED;
        }
        List<Reading> readings = new ArrayList<>();
        for (int candidate : ends(start, pathStart, end)) {
            readings.add(new Reading(text.substring(pathStart, candidate).replace('\\', '/'), candidate));
        }
        found.add(new Mention(start, anchor, readings, setting, "", after, unwrapped(lead, start)));
    }

    /** Where a sentence is wrapped just before a path, the words that lead to it end the line above. */
    private String unwrapped(String lead, int start) {
        if (!fence.isEmpty() || !lead.strip().equals("`") || start - lead.length() != lineStart || lineStart < 2) {
            return lead;
        }
        String above = text.substring(Math.max(0, lineStart - LONGEST_LEAD), lineStart - 1);
        above = above.substring(above.lastIndexOf('\n') + 1).strip();
        return above.matches("[^#].*\\p{L}") ? above + " `" : lead;
    }

    private List<Integer> ends(int start, int pathStart, int end) {
        List<Integer> ends = new ArrayList<>();
        int opener = "<`\"'(".indexOf(charAt(start - 1));
        if (opener >= 0 && end > pathStart && " (&,".indexOf(charAt(end)) >= 0) {
            // A name with spaces in it runs to the closing mark.
            int close =
                    text.substring(end, Math.min(lineEnd, end + LONGEST_PATH)).indexOf(">`\"')".charAt(opener));
            if (close > 0) {
                int anchor = text.substring(end, end + close).indexOf('#');
                ends.add(end + (anchor < 0 ? close : anchor));
            }
        }
        ends.add(end);
        int trimmed = end;
        while (trimmed > pathStart
                && (text.charAt(trimmed - 1) > 0x7F || "._-".indexOf(text.charAt(trimmed - 1)) >= 0)) {
            trimmed--;
        }
        if (trimmed < end && trimmed > pathStart && text.charAt(trimmed - 1) != '/') {
            ends.add(trimmed);
        }
        // A pattern or a placeholder can mean any file of its folder.
        int folder = text.substring(pathStart, end).lastIndexOf('/');
        if (folder > 0 && "*{<[$".indexOf(charAt(end)) >= 0 && !text.startsWith("**", end)) {
            ends.add(pathStart + folder + 1);
        }
        return ends;
    }

    private static boolean isLink(String lead) {
        return (lead.endsWith("](")
                        || lead.endsWith("](<")
                        || lead.endsWith("src=\"")
                        || lead.endsWith("href=\"")
                        || (lead.contains("]:") && DEFINITION.matcher(lead).matches()))
                && (lead.chars().filter(c -> c == '`').count() % 2 == 0 || lead.length() == LONGEST_LEAD);
    }

    private char charAt(int at) {
        return at >= lineStart && at < lineEnd ? text.charAt(at) : '\n';
    }

    /** Told by ranges and not by {@link Character}, whose tables grow from one Java to the next. */
    static boolean isPathCharacter(char c) {
        if (c < 0x80) {
            return (c >= 'a' && c <= 'z')
                    || (c >= 'A' && c <= 'Z')
                    || (c >= '-' && c <= '9')
                    || "_%+@~".indexOf(c) >= 0;
        }
        return (c >= 0xC0 && c < 0x2000) || (c >= 0x3040 && c < 0xD800);
    }
}
