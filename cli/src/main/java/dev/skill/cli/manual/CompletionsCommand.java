package dev.skill.cli.manual;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "completions",
        description = {
            "Print the completion script for bash, zsh or fish.",
            "It completes commands, options and agents; and installed names, if `agent-skill` is on PATH."
        },
        footer = {
            "eval \"$(agent-skill completions bash)\"",
            "agent-skill completions zsh > ~/.zfunc/_skill",
            "agent-skill completions fish > ~/.config/fish/conf.d/skill.fish"
        })
public final class CompletionsCommand implements SkillCommand {
    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash, zsh or fish; by default, the one in $SHELL.")
    private @Nullable String shell;

    @Option(names = "--names", hidden = true, description = "Print the installed packages and skills, for the scripts.")
    private boolean names;

    @Override
    public boolean run(Session session) {
        if (names) {
            session.project()
                    .lockOrEmpty()
                    .names()
                    .forEach(name -> session.output().line(name));
            return true;
        }
        String wanted = shell != null
                ? shell
                : session.environment().path("SHELL").map(Folders::name).orElse("");
        Shell chosen = Stream.of(Shell.values())
                .filter(known -> known.name().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> SkillException.usage(
                                wanted.isEmpty()
                                        ? "a shell is missing"
                                        : "there are no completions for `" + wanted + "`")
                        .hint("name `bash`, `zsh` or `fish`"));
        session.output().text(CompletionScript.of(chosen));
        return true;
    }
}
