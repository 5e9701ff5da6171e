package dev.skill.cli.audit;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class AuditCommands {
    private AuditCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Audit", List.of(item("audit", () -> new AuditCommand())));
    }
}
