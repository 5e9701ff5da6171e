package dev.skill.cli.living;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.ChangeOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.core.text.Words;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.library.Library;
import dev.skill.operations.library.Sync;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "sync",
        description = {
            "Install the skills that your npm libraries ship, at their versions.",
            "It offers those of the direct dependencies in package.json, and moves the ones that you took before."
        },
        footer = {"skill sync", "skill sync @reduxjs/toolkit", "skill sync --yes"})
public final class SyncCommand implements SkillCommand {
    @Parameters(paramLabel = "LIBRARY", description = "Take the skills of these dependencies, and offer no others.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        InstallOptions options = change.toInstallOptions();
        Output output = session.output();
        Sync sync = new Sync(
                session.project(),
                names,
                library -> options.dryRun() || session.prompt().confirm(describe(library) + ". Install?"),
                output);
        ResultJson offered = new ResultJson().add("offered", sync.offered(), Library::toJson);
        if (sync.isIdle()) {
            output.result(new ResultJson()
                    .add("dryRun", options.dryRun())
                    .add("changes", List.of())
                    .addAll(offered));
            if (sync.offered().isEmpty()) {
                output.status("No installed dependency of `package.json` ships skills");
            }
        } else {
            session.install()
                    .run(sync, options, outcome -> session.installReport().print(outcome, offered));
        }
        for (Library library : sync.offered()) {
            output.hint(describe(library) + "; install with ", command("sync " + Words.forShell(library.key())));
        }
        return true;
    }

    private static String describe(Library library) {
        return "`" + library.key() + "` " + library.version() + " ships " + Words.count(library.skills(), "skill");
    }
}
