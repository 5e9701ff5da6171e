package dev.skill.core.placement;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Markdown file of the user's with blocks of ours in it. A block's first line holds the digest of its text, by which any
 * clone knows it as unedited:
 *
 * <pre>
 * &lt;!-- skill:begin NAME OWNER DIGEST --&gt;
 *
 * TEXT
 *
 * &lt;!-- skill:end NAME --&gt;
 * </pre>
 */
public record MarkedText(Path file, String text) {
    private static final Pattern BEGIN = Pattern.compile("(?m)^<!-- skill:begin (\\S+) (\\S+) ([0-9a-f]+) -->$");

    /**
     * A block as it stands in the text.
     *
     * @param edited also where its last line is gone, and it is then taken to be its first line alone
     */
    public record Found(Placement.Block block, boolean edited, int start, int end) {}

    public List<Found> blocks() {
        List<Found> found = new ArrayList<>();
        Matcher begin = BEGIN.matcher(text);
        for (int from = 0; begin.find(from); from = found.get(found.size() - 1).end()) {
            String last = lastLine(begin.group(1));
            int close = text.indexOf(last, begin.end());
            String body = close < 0 ? "" : text.substring(begin.end(), close);
            Placement.Block block = new Placement.Block(file, begin.group(2), begin.group(1), body);
            int end = close < 0 ? begin.end() : close + last.length();
            found.add(new Found(block, close < 0 || !block.digest().equals(begin.group(3)), begin.start(), end));
        }
        return found;
    }

    public Optional<Found> find(String name) {
        return blocks().stream()
                .filter(found -> found.block().name().equals(name))
                .findFirst();
    }

    /** With this block in the place of the one of its name, or else last. */
    public String with(Placement.Block block) {
        String newline = text.contains("\r\n") ? "\r\n" : "\n";
        String marked = ("<!-- skill:begin " + block.name() + " " + block.owner() + " " + block.digest() + " -->\n\n"
                        + block.text() + "\n\n" + lastLine(block.name()))
                .replace("\n", newline);
        String gap = text.isEmpty() ? "" : text.endsWith("\n") ? newline : newline + newline;
        return find(block.name())
                .map(old -> text.substring(0, old.start()) + marked + text.substring(old.end()))
                .orElse(text + gap + marked + newline);
    }

    /** Without the block, and the blank line that came with it. */
    public String without(String name) {
        return find(name).map(found -> cut(text, found)).orElse(text);
    }

    public String outsideBlocks() {
        String rest = text;
        List<Found> blocks = blocks();
        for (int i = blocks.size() - 1; i >= 0; i--) {
            rest = rest.substring(0, blocks.get(i).start())
                    + rest.substring(blocks.get(i).end());
        }
        return rest;
    }

    private static String cut(String text, Found found) {
        String before = text.substring(0, found.start());
        String after = text.substring(found.end()).replaceFirst(before.isEmpty() ? "^(\\r?\\n){1,2}" : "^\\r?\\n", "");
        return before.replaceFirst("(?<=\\n)\\r?\\n\\z", "") + after;
    }

    private static String lastLine(String name) {
        return "<!-- skill:end " + name + " -->";
    }
}
