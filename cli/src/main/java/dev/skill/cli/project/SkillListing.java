package dev.skill.cli.project;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.json.Json;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.goal.Addition;
import java.util.List;

/** What {@code install --list} prints. */
final class SkillListing {
    private SkillListing() {}

    static void print(List<Addition> additions, Session session) {
        Output output = session.output();
        ObjectNode json = Json.object();
        ArrayNode packages = json.putArray("packages");
        for (Addition addition : additions) {
            SkillCatalog catalog = session.loader().catalog(addition.name(), addition.fetched());
            catalog.problems()
                    .forEach(problem ->
                            output.warn("`" + addition.name() + "`: skipped a skill: " + problem.getMessage()));
            List<FoundSkill> skills = addition.selection().standard()
                    ? catalog.standard(output::warn)
                    : addition.selection().named().stream()
                            .map(name -> catalog.named(name, output::warn))
                            .toList();
            Release release = addition.fetched().release();
            ArrayNode items = packages.addObject()
                    .put("name", addition.name().text())
                    .put("version", release.version().toString())
                    .put("source", release.origin().toString())
                    .putArray("skills");
            skills.forEach(skill -> items.addObject()
                    .put("name", skill.name().text())
                    .put("path", skill.path().isEmpty() ? "." : skill.path())
                    .put("description", description(skill)));
            if (!output.wantsJson()) {
                output.line(
                        Styled.bold(addition.name()),
                        " " + release.label() + ": " + Words.count(skills.size(), "skill"));
                Table.cut(
                                skills.stream()
                                        .map(skill ->
                                                List.of(skill.name().text(), Words.shortened(description(skill), 80)))
                                        .toList(),
                                output.columns() - 2)
                        .forEach(row -> output.line("  " + row));
            }
        }
        if (output.wantsJson()) {
            output.json(json);
        }
    }

    private static String description(FoundSkill skill) {
        return skill.document().description().orElse("");
    }
}
