package dev.skill.cli.graph;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How packages and edges are worded, for people and in JSON. */
final class Labels {
    private static final int SKILLS_SHOWN = 6;

    private Labels() {}

    static String title(LockedPackage locked) {
        return locked.name() + " " + locked.release().label();
    }

    static String skills(LockedPackage locked) {
        return Words.listed(locked.skills().keySet(), SKILLS_SHOWN);
    }

    /** The package's name, version and skills, as parts of a line. */
    static List<Object> parts(LockedPackage locked) {
        return List.of(
                Styled.bold(locked.name()),
                " " + locked.release().label(),
                Styled.dim(locked.skills().isEmpty() ? "" : "  [" + skills(locked) + "]"));
    }

    static String spec(Edge edge) {
        return edge.spec().inManifestAs(edge.to().name());
    }

    /** As in " (dev, overridden)"; empty for a plain edge. */
    static String notes(Edge edge) {
        List<String> notes = new ArrayList<>();
        if (edge.dev()) {
            notes.add("dev");
        }
        if (edge.optional()) {
            notes.add("optional");
        }
        if (edge.override().isPresent()) {
            notes.add("overridden");
        }
        return notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")";
    }

    static ObjectNode json(LockedPackage locked) {
        ObjectNode json = Json.object()
                .put("name", locked.name().text())
                .setAll(locked.release().toJson());
        ArrayNode skills = json.putArray("skills");
        locked.skills().keySet().forEach(skill -> skills.addObject().put("name", skill.text()));
        return json;
    }

    /** {@code name} is the package at the edge's far end; null for the project. */
    static ObjectNode json(Edge edge, @Nullable PackageName name) {
        return Json.object()
                .put("name", name == null ? null : name.text())
                .put("spec", spec(edge))
                .put(
                        "override",
                        edge.override()
                                .map(spec -> spec.inManifestAs(edge.to().name()))
                                .orElse(null))
                .put("optional", edge.optional())
                .put("dev", edge.dev());
    }
}
