package dev.skill.server.ui;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Markdown as nested lists of a tag and its children, from which the page builds elements without parsing any HTML.
 * A model reads what a browser would hide, so HTML, comments, and the addresses and titles of links all stay, as text.
 */
final class MarkdownTree {
    private static final int DEEPEST = 40;
    private static final Map<Class<? extends Node>, String> TAGS = Map.ofEntries(
            Map.entry(Paragraph.class, "p"),
            Map.entry(BlockQuote.class, "blockquote"),
            Map.entry(BulletList.class, "ul"),
            Map.entry(OrderedList.class, "ol"),
            Map.entry(ListItem.class, "li"),
            Map.entry(Emphasis.class, "em"),
            Map.entry(StrongEmphasis.class, "strong"),
            Map.entry(ThematicBreak.class, "hr"),
            Map.entry(HardLineBreak.class, "br"),
            Map.entry(TableBlock.class, "table"),
            Map.entry(TableHead.class, "thead"),
            Map.entry(TableBody.class, "tbody"),
            Map.entry(TableRow.class, "tr"));

    private MarkdownTree() {}

    static JsonNode of(String markdown) {
        return tree(Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .maxOpenBlockParsers(DEEPEST)
                .maxInlineNesting(DEEPEST)
                .build()
                .parse(markdown));
    }

    private static ArrayNode tree(Node node) {
        ArrayNode element = Json.array().add(tag(node));
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            element.add(leaf(child).orElse(tree(child)));
        }
        if (node instanceof Link link) {
            element.add(address(link.getDestination(), link.getTitle()));
        } else if (node instanceof Image image) {
            element.add(address("image " + image.getDestination(), image.getTitle()));
        }
        return element;
    }

    private static String tag(Node node) {
        if (node instanceof Heading heading) {
            return "h" + Math.min(6, heading.getLevel() + 3);
        }
        return node instanceof TableCell cell
                ? cell.isHeader() ? "th" : "td"
                : TAGS.getOrDefault(node.getClass(), "span");
    }

    private static Optional<JsonNode> leaf(Node node) {
        if (node instanceof Text text) {
            return Optional.of(TextNode.valueOf(text.getLiteral()));
        } else if (node instanceof SoftLineBreak) {
            return Optional.of(TextNode.valueOf(" "));
        } else if (node instanceof Code code) {
            return literal("code", code.getLiteral());
        } else if (node instanceof HtmlInline html) {
            return literal("code", html.getLiteral());
        } else if (node instanceof HtmlBlock html) {
            return literal("pre", html.getLiteral());
        } else if (node instanceof FencedCodeBlock block) {
            return literal("pre", (block.getInfo().contains(" ") ? block.getInfo() + "\n" : "") + block.getLiteral());
        } else if (node instanceof IndentedCodeBlock block) {
            return literal("pre", block.getLiteral());
        } else if (node instanceof LinkReferenceDefinition link) {
            return Optional.of(Json.array()
                    .add("p")
                    .add("[" + link.getLabel() + "]")
                    .add(address(link.getDestination(), link.getTitle())));
        }
        return Optional.empty();
    }

    private static Optional<JsonNode> literal(String tag, String text) {
        return Optional.of(Json.array().add(tag).add(text));
    }

    private static ArrayNode address(String destination, @Nullable String title) {
        return Json.array()
                .add("small")
                .add(" (" + destination + (title == null || title.isEmpty() ? "" : " " + title) + ")");
    }
}
