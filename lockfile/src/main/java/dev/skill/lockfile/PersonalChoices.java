package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.process.Git;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What one person has chosen for one checkout. It is never committed.
 *
 * @param skills the disabled skills
 * @param packages the disabled packages, with whatever they hold later
 * @param everywhere those of either kind that may be turned off by settings that reach other projects too
 * @param frontmatter of each disabled skill, which tells what it would cost once its files are gone
 * @param links the working copy that stands in for each linked skill
 */
public record PersonalChoices(
        Set<String> skills,
        Set<String> packages,
        Set<String> everywhere,
        Map<String, String> frontmatter,
        Map<String, Path> links) {
    public static final PersonalChoices NONE = new PersonalChoices(Set.of(), Set.of(), Set.of(), Map.of(), Map.of());
    private static final int FORMAT = 1;

    /** A file that a repository brings is nobody's choice, and could hide a skill from {@code verify}. */
    public static PersonalChoices read(Project project, Environment environment) {
        Path file = project.personalFile();
        if (!Files.exists(file)) {
            return NONE;
        }
        Path real = project.inside(file);
        if (!project.global()
                && Git.ask(
                                environment.in(requireNonNull(real.getParent())),
                                "",
                                Duration.ofSeconds(60),
                                "ls-files",
                                "--error-unmatch",
                                Folders.name(real))
                        .isPresent()) {
            throw SkillException.refused("bad-layout", "`" + project.display(file) + "` is personal, but git tracks it")
                    .hint("take it out with `git rm " + project.display(real) + "`");
        }
        try {
            return Json.readIfExists(file).map(PersonalChoices::of).orElse(NONE);
        } catch (SkillException e) {
            throw e.hint("delete it and run ", command("install"), ", which enables and unlinks everything");
        }
    }

    private static PersonalChoices of(JsonValue json) {
        if (json.get("format").integer(FORMAT) != FORMAT) {
            throw json.get("format").invalid("is from a newer `skill`");
        }
        Map<String, Path> links = new HashMap<>();
        json.get("links")
                .fields()
                .forEach((name, target) ->
                        links.put(target.within(() -> new SkillName(name)).text(), target.as(Path::of)));
        return new PersonalChoices(
                Set.copyOf(
                        json.get("skills").items(item -> item.as(SkillName::new).text())),
                Set.copyOf(json.get("packages").strings()),
                Set.copyOf(json.get("everywhere").strings()),
                json.get("frontmatter").stringMap(),
                links);
    }

    public String text() {
        ObjectNode json = Json.object().put("format", FORMAT);
        json.set("skills", Json.strings(new TreeSet<>(skills)));
        json.set("packages", Json.strings(new TreeSet<>(packages)));
        json.set("everywhere", Json.strings(new TreeSet<>(everywhere)));
        new TreeMap<>(frontmatter).forEach(json.putObject("frontmatter")::put);
        ObjectNode targets = json.putObject("links");
        new TreeMap<>(links).forEach((name, target) -> targets.put(name, target.toString()));
        return Json.pretty(json);
    }

    public boolean disables(PackageName name) {
        return packages.contains(name.text());
    }

    /** The skills that are disabled, by themselves or with their package. */
    public SortedSet<String> disabledSkills(Lock lock) {
        SortedSet<String> names = new TreeSet<>(skills);
        for (LockedPackage locked : lock.packages().values()) {
            if (disables(locked.name())) {
                locked.skills().keySet().forEach(skill -> names.add(skill.text()));
            }
        }
        return names;
    }

    /** Whether the user has agreed to turn the skill off in other projects too. */
    public boolean isOffEverywhere(String skill, Lock lock) {
        return everywhere.contains(skill)
                || SkillName.from(skill)
                        .flatMap(lock::ownerOf)
                        .filter(owner -> everywhere.contains(owner.name().text()))
                        .isPresent();
    }

    public PersonalChoices withLinks(Map<String, Path> others) {
        return new PersonalChoices(skills, packages, everywhere, frontmatter, others);
    }

    public PersonalChoices withEverywhere(Set<String> others) {
        return new PersonalChoices(skills, packages, others, frontmatter, links);
    }
}
