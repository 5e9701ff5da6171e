package dev.skill.installer;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Message;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** How linked skills stand on disk. */
final class LinkProblems {
    private LinkProblems() {}

    /** A link that is missing or leads nowhere is always a problem; with {@code strict}, any link is. */
    static List<Verifier.Problem> of(Layout layout, Map<String, Path> links, boolean strict) {
        List<Verifier.Problem> problems = new ArrayList<>();
        new TreeMap<>(links).forEach((name, target) -> {
            Path path = layout.store().resolve(name);
            Message unlink = command("unlink " + name);
            SkillException error = null;
            if (!DiskEntry.at(path).equals(new DiskEntry.Link(target))) {
                error = SkillException.refused("linked", "the link from `" + name + "` to `" + target + "` is gone")
                        .hint("make it again with ", command("install"), ", or drop it with ", unlink);
            } else if (!Files.exists(target.resolve(SkillDocument.FILE))) {
                error = SkillException.refused(
                                "linked", "`" + name + "` is linked to `" + target + "`, which holds no skill any more")
                        .hint("run ", unlink);
            } else if (strict) {
                error = SkillException.refused("linked", "`" + name + "` is linked to `" + target + "`")
                        .hint("run ", unlink);
            }
            if (error != null) {
                problems.add(new Verifier.Problem(
                        error, Optional.of(name), new TreeMap<>(Map.of(layout.display(path), Drift.Kind.CHANGED))));
            }
        });
        return problems;
    }
}
