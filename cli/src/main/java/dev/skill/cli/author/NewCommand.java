package dev.skill.cli.author;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.pack.Scaffold;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = {
            "Start a skill in a new folder.",
            "It has a SKILL.md with a version, and can be published as it is."
        },
        footer = {
            "skill new code-review",
            "skill new @acme/deploy --description \"Deploys to staging. Use when asked to ship.\"",
            "skill new house-style --dir .agents/skills"
        })
public final class NewCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "The skill's name, or @scope/name for a scoped package.")
    String name = "";

    @Option(
            names = {"-d", "--description"},
            paramLabel = "TEXT",
            description = "What it does and when to use it; agents choose by this.")
    @Nullable
    String description;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "The folder to create it in; by default this one, or with -g your own store.")
    String parent = "";

    @Override
    public boolean run(Session session) {
        SkillName skill = new SkillName(name.replaceFirst("^@[^/]*/", ""));
        Path here = session.environment().workingFolder();
        Path place = parent.isEmpty() && session.options().global()
                ? session.project().store()
                : here.resolve(parent).normalize();
        Path folder = place.resolve(skill.text());
        Optional<Path> owner = PackageFolder.around(place);
        List<String> files = Scaffold.create(folder, new PackageName(name), Optional.ofNullable(description));
        String shown = shown(here, folder);
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(Json.object().put("name", name).put("folder", shown).set("files", Json.strings(files)));
        }
        output.status("Created "
                + Words.quoted(files.stream().map(file -> shown + "/" + file).toList(), 5));
        String published = shown(here, owner.orElse(folder));
        output.status(
                (description == null ? "Write its description and steps, then " : "Write its steps, then "),
                (place.endsWith(Agents.STORE)
                        ? Message.of(
                                "link it for your agents with ",
                                command(Files.exists(session.project().manifestFile()) ? "install" : "import"))
                        : Message.of(
                                "share it with ",
                                command("publish" + (published.isEmpty() ? "" : " " + Words.forShell(published))))));
        return true;
    }

    private static String shown(Path here, Path folder) {
        return folder.startsWith(here) ? Folders.relative(here, folder) : folder.toString();
    }
}
