package dev.skill.cli.author;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.text.Words;
import dev.skill.operations.author.NewSkill;
import java.util.ArrayList;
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
            "It has a SKILL.md with a version; write its description and steps before you publish it."
        },
        footer = {
            "skill new code-review",
            "skill new @acme/deploy --description \"Deploys to staging. Use when asked to ship.\"",
            "skill new review --with subagent,command",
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

    @Option(
            names = "--with",
            paramLabel = "KIND",
            split = ",",
            description = "Make a package that also has a subagent, command, rule or hook.")
    List<String> components = new ArrayList<>();

    @Override
    public boolean run(Session session) {
        NewSkill.Result made = new NewSkill(
                        session.project(), session.environment().workingFolder())
                .run(name, Optional.ofNullable(description), parent, components);
        Output output = session.output();
        output.result(made.toJson());
        output.status("Created " + Words.quoted(made.files(), file -> made.folder() + "/" + file, 5));
        output.status(
                description == null ? "Write its description and steps, then " : "Write its steps, then ", made.next());
        return true;
    }
}
