package dev.skill.cli.manual;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Words;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "man",
        description = {"Print a man page, or write them all to a folder."},
        footer = {"skill man install | man -l -", "skill man --dir ~/.local/share/man/man1"})
public final class ManCommand implements SkillCommand {
    @Parameters(
            paramLabel = "COMMAND",
            arity = "0..1",
            description = "The command whose page to print; by default, the overview.")
    private @Nullable String command;

    @Option(names = "--dir", paramLabel = "DIR", description = "Write every page into DIR.")
    private @Nullable String folder;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        if (folder == null) {
            output.text(command == null ? ManPages.overview("skill") : ManPages.of(Topic.named(command)));
            if (output.streams().outIsTerminal()) {
                output.hint(
                        "this is the page's source; read it with ",
                        command("man " + (command == null ? "" : command + " ") + "| man -l -"));
            }
            return true;
        }
        if (command != null) {
            throw SkillException.usage("`--dir` writes every page, and takes no command");
        }
        Path target = session.environment().workingFolder().resolve(folder);
        Map<String, String> pages = ManPages.all();
        for (String name : pages.keySet()) {
            if (TextFiles.readIfExists(target.resolve(name))
                    .filter(text -> !Roff.isOurs(text))
                    .isPresent()) {
                throw SkillException.refused("in-the-way", "`" + target.resolve(name) + "` is another program's page")
                        .hint("choose another folder, such as `~/.local/share/man/man1`");
            }
        }
        pages.forEach((name, page) -> AtomicFiles.writeUnflushed(target.resolve(name), page));
        output.result(new ResultJson().add("folder", target).add("files", pages.keySet()));
        output.status("Wrote " + Words.count(pages.size(), "page") + " to `" + folder + "`");
        return true;
    }
}
