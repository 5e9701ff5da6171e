package dev.skill.operations.project;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A project's packages and skills.
 *
 * @param handWritten the skills of the store that no package owns
 */
public record Installed(Manifest manifest, Lock lock, List<String> handWritten) {
    /** Works before there is a project, too. */
    public static Installed read(Project project, Environment environment, Reporter reporter) {
        Manifest manifest = project.manifestOrEmpty();
        Lock lock = project.lockOrEmpty();
        List<String> unowned = HandWritten.of(project, lock);
        List<String> leftOver = HandWritten.leftOver(project, environment, unowned);
        if (!leftOver.isEmpty()) {
            reporter.warn(
                    "installed, but no longer in `skill.lock`: " + Words.quoted(leftOver, 5) + "; run ",
                    command("install"));
        }
        warnIfStale(manifest, lock, reporter);
        return new Installed(
                manifest,
                lock,
                unowned.stream().filter(name -> !leftOver.contains(name)).toList());
    }

    public static void warnIfStale(Manifest manifest, Lock lock, Reporter reporter) {
        if (!lock.disagreementsWith(manifest).isEmpty()) {
            reporter.warn("`skill.lock` does not match `skill.json`; run ", command("install"));
        }
    }

    public Set<PackageName> dev() {
        return names(manifest.devDependencies());
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().set("packages", packagesJson(manifest, lock));
        return json.set("handWritten", Json.strings(handWritten));
    }

    public static ArrayNode packagesJson(Manifest manifest, Lock lock) {
        Set<PackageName> direct = names(manifest.allDependencies());
        Set<PackageName> dev = names(manifest.devDependencies());
        ArrayNode packages = Json.array();
        for (LockedPackage locked : lock.packages().values()) {
            ObjectNode item = packages.addObject()
                    .put("name", locked.name().text())
                    .setAll(locked.release().toJson());
            ArrayNode skills = item.put("direct", direct.contains(locked.name()))
                    .put("dev", dev.contains(locked.name()))
                    .putArray("skills");
            locked.skills()
                    .values()
                    .forEach(skill -> skills.addObject()
                            .put("name", skill.name().text())
                            .put("folder", Agents.STORE + "/" + skill.name())
                            .set("capabilities", Json.strings(skill.capabilities())));
        }
        return packages;
    }

    private static Set<PackageName> names(List<Dependency> dependencies) {
        return dependencies.stream().map(Dependency::name).collect(Collectors.toSet());
    }
}
