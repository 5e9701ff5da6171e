package dev.skill.operations.author;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agents;
import dev.skill.client.pack.ComponentTemplate;
import dev.skill.client.pack.Scaffold;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Starts a skill in a new folder. */
public record NewSkill(Project project, Path here) {
    /** @param next what to do once the skill is written */
    public record Result(String name, String folder, List<String> files, Message next) {
        public ResultJson toJson() {
            return new ResultJson().add("name", name).add("folder", folder).add("files", files);
        }
    }

    /** An empty {@code parent} is the working folder, or the store of the user's own project. */
    public Result run(String name, Optional<String> description, String parent, List<String> components) {
        SkillName skill = new SkillName(name.replaceFirst("^@[^/]*/", ""));
        Path place = parent.isEmpty() && project.global()
                ? project.store()
                : here.resolve(parent).normalize();
        Path folder = place.resolve(skill.text());
        String published = shown(PackageFolder.around(place).orElse(folder));
        if (!components.isEmpty() && place.endsWith(Agents.STORE)) {
            throw SkillException.usage("`--with` makes a package, and the store holds only skills")
                    .hint("choose another place with `--dir`");
        }
        List<String> files = Scaffold.create(
                folder,
                new PackageName(name),
                description,
                components.stream().map(ComponentTemplate::parse).toList());
        Message next = place.endsWith(Agents.STORE)
                ? Message.of(
                        "link it for your agents with ",
                        command(Files.exists(project.manifestFile()) ? "install" : "import"))
                : Message.of(
                        published.equals(shown(folder)) ? Message.of("try it with ", install(published), ", or ") : "",
                        "share it with ",
                        command("publish" + (published.isEmpty() ? "" : " " + Words.forShell(published))));
        return new Result(name, shown(folder), files, next);
    }

    /** Without its dot, a folder's name would be a registry package's. */
    private static Message install(String folder) {
        return command("install " + Words.forShell(Path.of(folder).isAbsolute() ? folder : "./" + folder));
    }

    private String shown(Path folder) {
        return folder.startsWith(here) ? Folders.relative(here, folder) : folder.toString();
    }
}
