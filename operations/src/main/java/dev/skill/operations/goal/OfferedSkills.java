package dev.skill.operations.goal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Reporter;
import dev.skill.core.json.Json;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.install.SkillLoader;
import java.util.ArrayList;
import java.util.List;

/** The skills of packages that are not installed yet. */
public record OfferedSkills(List<Listing> packages) {
    /** One package's. */
    public record Listing(PackageName name, Release release, List<FoundSkill> skills) {}

    static OfferedSkills of(List<Addition> additions, SkillLoader loader, Reporter reporter) {
        List<Listing> packages = new ArrayList<>();
        for (Addition addition : additions) {
            SkillCatalog catalog = loader.catalog(addition.name(), addition.fetched());
            catalog.problems()
                    .forEach(problem ->
                            reporter.warn("`" + addition.name() + "`: skipped a skill: " + problem.getMessage()));
            List<FoundSkill> skills = addition.selection().standard()
                    ? catalog.standard(reporter::warn)
                    : addition.selection().named().stream()
                            .map(name -> catalog.named(name, reporter::warn))
                            .toList();
            packages.add(new Listing(addition.name(), addition.fetched().release(), skills));
        }
        return new OfferedSkills(packages);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        ArrayNode items = json.putArray("packages");
        for (Listing listing : packages) {
            ArrayNode skills = items.addObject()
                    .put("name", listing.name().text())
                    .put("version", listing.release().version().toString())
                    .put("source", listing.release().origin().toString())
                    .putArray("skills");
            listing.skills()
                    .forEach(skill -> skills.addObject()
                            .put("name", skill.name().text())
                            .put("path", skill.path().isEmpty() ? "." : skill.path())
                            .put("description", skill.document().description().orElse("")));
        }
        return json;
    }
}
