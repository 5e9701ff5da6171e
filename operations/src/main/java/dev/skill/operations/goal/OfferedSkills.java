package dev.skill.operations.goal;

import dev.skill.core.Reporter;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.OfferedPlugin;
import dev.skill.operations.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The skills of packages that are not installed yet. */
public record OfferedSkills(List<Listing> packages) {
    /** One package's. */
    public record Listing(PackageName name, Release release, List<FoundSkill> skills, List<OfferedPlugin> plugins) {
        ResultJson toJson() {
            return new ResultJson()
                    .add("name", name)
                    .add("version", release.version())
                    .add("source", release.origin())
                    .add(
                            "skills",
                            skills,
                            skill -> new ResultJson()
                                    .add("name", skill.name())
                                    .add("path", skill.path().isEmpty() ? "." : skill.path())
                                    .add(
                                            "description",
                                            skill.document().description().orElse("")))
                    .add("plugins", plugins, OfferedPlugin::toJson);
        }
    }

    static OfferedSkills of(List<Addition> additions, SkillLoader loader, Reporter reporter) {
        List<Listing> packages = new ArrayList<>();
        for (Addition addition : additions) {
            SkillCatalog catalog = loader.catalog(addition.name(), addition.fetched());
            catalog.problems()
                    .forEach(problem ->
                            reporter.warn("`" + addition.name() + "`: skipped a skill: " + problem.getMessage()));
            Selection selection = addition.selection();
            List<FoundSkill> skills = Stream.concat(
                            selection.standard()
                                    ? catalog.standard(reporter::warn).stream()
                                            .filter(skill -> !selection.excludes(skill))
                                    : Stream.empty(),
                            selection.named().stream().map(name -> catalog.named(name, reporter::warn)))
                    .distinct()
                    .toList();
            packages.add(new Listing(
                    addition.name(),
                    addition.fetched().release(),
                    Plugins.among(skills, addition.fetched()),
                    OfferedPlugin.in(
                            addition.name(),
                            addition.fetched(),
                            loader.settings().limits())));
        }
        return new OfferedSkills(packages);
    }

    public ResultJson toJson() {
        return new ResultJson().add("packages", packages, Listing::toJson);
    }
}
