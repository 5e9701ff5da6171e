package dev.skill.cli.graph;

import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import java.util.ArrayList;
import java.util.List;

/** How packages and edges are worded. */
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
}
