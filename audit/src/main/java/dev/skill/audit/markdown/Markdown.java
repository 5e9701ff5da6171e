package dev.skill.audit.markdown;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.text.Percent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A parsed document. Lines count from the top of the file, frontmatter included, though frontmatter yields no parts. */
public final class Markdown {
    private static final Pattern FRONTMATTER =
            Pattern.compile("\\A---[ \\t]*+\\n(.*?\\n)??---[ \\t]*+(?:\\n|\\z)", Pattern.DOTALL);
    private static final Pattern NOT_A_FILE = Pattern.compile("^(?:[A-Za-z][\\w+.-]++:|//|#)|[<>{}$*]|\\.\\.\\.|…");
    private static final int DEEPEST = 100;

    /** What a part is. */
    public enum Kind {
        /** A run of prose within one line. */
        TEXT,
        CODE_SPAN,
        /** A block of HTML, whole. */
        HTML,
        /** A line of a code block. */
        CODE_LINE,
        /** The destination of a link or an image. */
        LINK,
        /** A whole paragraph or list item, without its markup. */
        STATEMENT,
        /** A heading below the title. */
        HEADING
    }

    /** A piece of the document, and the line on which it starts. */
    public record Part(Kind kind, String text, int line) {}

    private final List<String> lines;
    private final String frontmatter;

    private final int offset;
    private final List<Part> parts = new ArrayList<>();

    public Markdown(String text) {
        String unix = text.replace("\r\n", "\n").replace('\r', '\n');
        Matcher fenced = FRONTMATTER.matcher(unix);
        boolean hasFrontmatter = fenced.lookingAt();
        lines = unix.lines().toList();
        frontmatter = hasFrontmatter ? requireNonNullElse(fenced.group(1), "") : "";
        String body = hasFrontmatter ? unix.substring(fenced.end()) : unix;
        offset = hasFrontmatter ? (int) fenced.group().lines().count() : 0;
        Parser parser = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .maxOpenBlockParsers(DEEPEST)
                .maxInlineNesting(DEEPEST)
                .build();
        descendants(parser.parse(body)).forEach(this::add);
    }

    public List<String> lines() {
        return lines;
    }

    /** The line on which the part starts, as written. */
    public String lineOf(Part part) {
        return lines.get(Math.min(part.line(), lines.size()) - 1);
    }

    /** The text between the leading {@code ---} lines; empty if there are none. */
    public String frontmatter() {
        return frontmatter;
    }

    /** The parts of these kinds, in the document's order. */
    public List<Part> parts(Kind... kinds) {
        List<Kind> wanted = List.of(kinds);
        return parts.stream().filter(part -> wanted.contains(part.kind())).toList();
    }

    /** The links to files, decoded and without their fragments: no URL, anchor or placeholder. */
    public List<Part> fileLinks() {
        return parts(Kind.LINK).stream()
                .filter(link -> !NOT_A_FILE.matcher(link.text()).find())
                .map(link -> new Part(Kind.LINK, Percent.decode(link.text().split("[#?]", -1)[0]), link.line()))
                .filter(link -> !link.text().isEmpty())
                .toList();
    }

    private void add(Node node) {
        if (node instanceof Text text) {
            add(Kind.TEXT, text.getLiteral(), node);
        } else if (node instanceof Code code) {
            add(Kind.CODE_SPAN, code.getLiteral(), node);
        } else if (node instanceof Link link) {
            add(Kind.LINK, link.getDestination(), node);
        } else if (node instanceof Image image) {
            add(Kind.LINK, image.getDestination(), node);
        } else if (node instanceof Paragraph) {
            add(Kind.STATEMENT, plain(node), node);
        } else if (node instanceof Heading heading && heading.getLevel() > 1) {
            add(Kind.HEADING, plain(node), node);
        } else if (node instanceof HtmlBlock block) {
            add(Kind.HTML, block.getLiteral(), node);
        } else if (node instanceof FencedCodeBlock block) {
            addCode(block.getLiteral(), line(node) + 1);
        } else if (node instanceof IndentedCodeBlock block) {
            addCode(block.getLiteral(), line(node));
        }
    }

    private void add(Kind kind, String text, Node node) {
        parts.add(new Part(kind, text, line(node)));
    }

    private void addCode(String code, int firstLine) {
        List<String> block = code.lines().toList();
        for (int i = 0; i < block.size(); i++) {
            parts.add(new Part(Kind.CODE_LINE, block.get(i), firstLine + i));
        }
    }

    private int line(Node node) {
        for (Node at = node; at != null; at = at.getParent()) {
            List<SourceSpan> spans = at.getSourceSpans();
            if (!spans.isEmpty()) {
                return offset + spans.get(0).getLineIndex() + 1;
            }
        }
        return offset + 1;
    }

    private static String plain(Node block) {
        StringBuilder plain = new StringBuilder();
        for (Node node : descendants(block)) {
            if (node instanceof Text text) {
                plain.append(text.getLiteral());
            } else if (node instanceof Code code) {
                plain.append(code.getLiteral());
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                plain.append(' ');
            }
        }
        return plain.toString();
    }

    /** Without recursion, since a document can nest as deeply as it likes. */
    private static List<Node> descendants(Node root) {
        List<Node> nodes = new ArrayList<>();
        Deque<Node> left = new ArrayDeque<>(List.of(root));
        while (!left.isEmpty()) {
            Node node = left.pop();
            nodes.add(node);
            for (Node child = node.getLastChild(); child != null; child = child.getPrevious()) {
                left.push(child);
            }
        }
        return nodes;
    }
}
