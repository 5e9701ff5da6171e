package dev.skill.audit.context;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.markdown.Markdown;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text file, parsed and counted at most once however many agents load it. */
final class Document {
    private final Path path;
    private final String name;
    private final String text;
    private @Nullable Markdown markdown;
    private int tokens = -1;

    Document(Path path, String name, String text) {
        this.path = path;
        this.name = name;
        this.text = text.replace("\r\n", "\n");
    }

    /** Where it really is, links followed. */
    Path path() {
        return path;
    }

    Path folder() {
        return requireNonNull(path.getParent());
    }

    /** The path as the user would write it. */
    String name() {
        return name;
    }

    String text() {
        return text;
    }

    Markdown markdown() {
        if (markdown == null) {
            markdown = new Markdown(text);
        }
        return markdown;
    }

    int tokens() {
        if (tokens < 0) {
            tokens = Tokens.in(text);
        }
        return tokens;
    }

    /** Without the HTML comments that stand on lines of their own, outside code. */
    int tokensWithoutComments() {
        if (!text.contains("<!--")) {
            return tokens();
        }
        StringBuilder rest = new StringBuilder();
        int at = 0;
        for (Markdown.Part block : markdown().parts(Markdown.Kind.HTML)) {
            int start = block.text().stripLeading().startsWith("<!--") ? text.indexOf(block.text(), at) : -1;
            int end = start < 0 ? -1 : block.text().indexOf("-->");
            if (end >= 0) {
                rest.append(text, at, start);
                at = start + end + "-->".length();
            }
        }
        return Tokens.in(rest.append(text, at, text.length()).toString());
    }

    /**
     * A frontmatter field's value or values. Rule files are seldom valid YAML ({@code globs: *.ts} is not), and agents
     * read them line by line, as this does.
     */
    List<String> field(String key) {
        List<String> values = new ArrayList<>();
        boolean within = false;
        for (String line : markdown().frontmatter().lines().toList()) {
            boolean starts = line.startsWith(key + ":");
            within = starts || (within && line.matches("[\\s-].*"));
            if (within) {
                String value = (starts ? line.substring(key.length() + 1) : line)
                        .replaceAll("^\\s*+(-\\s|[|>][-+]?$)|\\s#.*|[\"'\\[\\]]", "")
                        .strip();
                if (!value.isEmpty()) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    Finding finding(Rule rule, int line, String message) {
        return rule.at("", name, line, message);
    }
}
