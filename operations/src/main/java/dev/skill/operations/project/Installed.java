package dev.skill.operations.project;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.audit.policy.Policy;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.plugin.InstalledParts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A project's packages and skills.
 *
 * @param handWritten the skills of the store that no package owns
 * @param trustedKeys those of {@code policy.signers}, read only if a skill is signed
 */
public record Installed(
        Manifest manifest,
        Lock lock,
        List<String> handWritten,
        SkillMarks marks,
        Map<String, LockedSignature> signatures,
        Set<String> trustedKeys) {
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
        SkillMarks marks = new SkillMarks(project, environment, lock);
        Map<String, LockedSignature> signatures = new HashMap<>();
        for (LockedSkill skill : lock.skills().values()) {
            if (skill.signature().isPresent()) {
                signatures.put(skill.name().text(), skill.signature().get());
            }
        }
        return new Installed(
                manifest,
                lock,
                unowned.stream()
                        .filter(name -> !leftOver.contains(name)
                                && !marks.choices().links().containsKey(name))
                        .toList(),
                marks,
                signatures,
                signatures.isEmpty() ? Set.of() : Policy.trustedAuthors(manifest, project));
    }

    public static void warnIfStale(Manifest manifest, Lock lock, Reporter reporter) {
        if (!lock.disagreementsWith(manifest).isEmpty()) {
            reporter.warn("`skill.lock` does not match `skill.json`; run ", command("install"));
        }
    }

    public Set<PackageName> dev() {
        return names(manifest.devDependencies());
    }

    /** As the lock records it. A working copy that stands in for the skill is not what was signed. */
    public Optional<LockedSignature> signatureOf(String skill) {
        return Optional.ofNullable(signatures.get(skill))
                .filter(any -> !marks.choices().links().containsKey(skill));
    }

    public ResultJson toJson() {
        ResultJson json = packagesJson(manifest, lock)
                .add("handWritten", handWritten)
                .add("disabled", marks.choices().disabledSkills(lock))
                .add("links", new TreeMap<>(marks.choices().links()));
        for (JsonNode locked : json.path("packages")) {
            ((ObjectNode) locked)
                    .put(
                            "disabled",
                            marks.choices()
                                    .packages()
                                    .contains(locked.path("name").asText()));
            for (JsonNode skill : locked.path("skills")) {
                String name = skill.path("name").asText();
                ((ObjectNode) skill).set("marks", Json.strings(marks.of(name)));
                signatureOf(name)
                        .ifPresent(signature -> ((ObjectNode) skill).set("signature", signature.toJson(trustedKeys)));
            }
        }
        return json;
    }

    public static ResultJson packagesJson(Manifest manifest, Lock lock) {
        Set<PackageName> direct = names(manifest.allDependencies());
        Set<PackageName> dev = names(manifest.devDependencies());
        return new ResultJson()
                .add(
                        "packages",
                        lock.packages().values(),
                        locked -> new ResultJson()
                                .add("name", locked.name())
                                .addAll(locked.release().toJson())
                                .add("direct", direct.contains(locked.name()))
                                .add("dev", dev.contains(locked.name()))
                                .add("skills", locked.skills().values(), Installed::json)
                                .addIfPresent(
                                        "components",
                                        locked.components()
                                                .map(components -> new InstalledParts(locked, components).toJson())));
    }

    private static Set<PackageName> names(List<Dependency> dependencies) {
        return dependencies.stream().map(Dependency::name).collect(Collectors.toSet());
    }

    private static ResultJson json(LockedSkill skill) {
        return new ResultJson()
                .add("name", skill.name())
                .add("folder", Agents.STORE + "/" + skill.name())
                .add("capabilities", skill.capabilities());
    }
}
