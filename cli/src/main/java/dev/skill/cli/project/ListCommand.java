package dev.skill.cli.project;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        aliases = "ls",
        description = {"Show the installed packages and their skills."},
        footer = {"skill list", "skill list -g --json"})
public final class ListCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        Project project = session.project();
        Output output = session.output();
        Manifest manifest = project.manifestOrEmpty();
        Lock lock = project.lockOrEmpty();
        List<String> unowned = HandWritten.of(project, lock);
        List<String> leftOver = HandWritten.leftOver(project, session.environment(), unowned);
        List<String> handWritten =
                unowned.stream().filter(name -> !leftOver.contains(name)).toList();
        if (!leftOver.isEmpty()) {
            output.warn(
                    "installed, but no longer in `skill.lock`: " + Words.quoted(leftOver, 5) + "; run ",
                    command("install"));
        }
        if (!lock.disagreementsWith(manifest).isEmpty()) {
            output.warn("`skill.lock` does not match `skill.json`; run ", command("install"));
        }
        if (output.wantsJson()) {
            ObjectNode json = Json.object().set("packages", packages(manifest, lock));
            output.json(json.set("handWritten", Json.strings(handWritten)));
            return true;
        }
        Set<PackageName> dev = names(manifest.devDependencies());
        for (LockedPackage locked : lock.packages().values()) {
            output.line(
                    Styled.bold(locked.name()),
                    " " + locked.release().label() + "  ",
                    Styled.dim(locked.release().origin() + (dev.contains(locked.name()) ? "  dev" : "")));
            locked.skills()
                    .keySet()
                    .forEach(skill -> output.line(
                            "  " + skill,
                            Files.isDirectory(project.folderOf(skill)) ? "" : Styled.yellow("  (not installed)")));
        }
        if (!handWritten.isEmpty()) {
            output.line(Styled.bold("hand-written"));
            handWritten.forEach(skill -> output.line("  " + skill));
            if (project.manifestIfAny().isEmpty()) {
                output.hint("if another tool installed these, ", command("import"), " takes them over");
            }
        } else if (lock.packages().isEmpty()) {
            output.status("No skills are installed. Add some with ", command("install SOURCE"), ".");
            if (!project.global()
                    && Files.exists(Project.global(session.environment()).lockFile())) {
                output.hint(command("list -g"), " shows those of your home folder");
            }
        }
        return true;
    }

    static ArrayNode packages(Manifest manifest, Lock lock) {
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
