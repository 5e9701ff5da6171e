package dev.skill.cli.project;

import dev.skill.cli.QuickCommand;
import dev.skill.cli.Session;
import dev.skill.lockfile.LinkMode;
import dev.skill.operations.install.Goal;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "ci",
        description = {"Install exactly what skill.lock says: the same as `install --frozen`."},
        footer = {"skill ci", "skill ci --offline"})
public final class CiCommand implements QuickCommand {
    @Option(names = "--copy", description = "Give agents copies in place of links.")
    boolean copy;

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        session.install(
                Goal.AS_LOCKED,
                change.toInstallOptions(true, copy ? Optional.of(LinkMode.COPY) : Optional.empty(), List.of()));
        return true;
    }
}
