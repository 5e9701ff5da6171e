package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real Graphviz and Mermaid draw what {@code skill tree} prints, and show every label as plain text. */
class DiagramsIT extends SandboxTest {
    private static final String PROJECT = "a\"];<b>&amp;\\N `*x*` #35; %%{init}%%";
    private static final String LABELS_OF_SVG = """
            import { readFileSync } from "node:fs";
            import { JSDOM } from "jsdom";
            const [format, file] = process.argv.slice(1);
            const source = readFileSync(file, "utf8");
            let svg;
            if (format === "dot") {
              svg = (await (await import("@viz-js/viz")).instance()).renderString(source, { format: "svg" });
            } else {
              const { window } = new JSDOM("<body></body>");
              Object.assign(globalThis, { window, document: window.document, CSSStyleSheet: window.CSSStyleSheet });
              // jsdom lays nothing out, so any size will do.
              window.SVGElement.prototype.getBBox = () => ({ x: 0, y: 0, width: 10, height: 10 });
              window.SVGElement.prototype.getComputedTextLength = () => 10;
              svg = (await (await import("mermaid")).default.render("drawing", source)).svg.replaceAll(/<br.?>/g, "</p><p>");
            }
            new JSDOM(svg).window.document.querySelectorAll("text, p").forEach((label) => console.log(label.textContent));
            """;

    @ParameterizedTest
    @ValueSource(strings = {"dot", "mermaid"})
    void everyLabelIsDrawnAsItIsWritten(String format) {
        project = sandbox.folder(PROJECT);
        project.in("it's <i>|x_y_")
                .withSkill("日本語", "Text.")
                .write("skill.json", "{\"name\": \"@s/_a_\", \"version\": \"1.0.0\"}");
        project.launch("install", "./it's <i>|x_y_").ok();
        Folder out = sandbox.folder("out")
                .write("graph", project.launch("tree", "--format", format).ok().out());

        Run drawn = new Folder(sandbox, Interop.tools("diagrams"))
                .exec(
                        "node",
                        "--input-type=module",
                        "--eval",
                        LABELS_OF_SVG,
                        format,
                        out.path().resolve("graph").toString())
                .ok();

        assertThat(drawn.out().lines())
                .containsExactlyInAnyOrder(PROJECT, "@s/_a_ 1.0.0", "日本語", "file:./it's <i>|x_y_");
    }
}
