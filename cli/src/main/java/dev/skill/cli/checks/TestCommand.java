package dev.skill.cli.checks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.operations.check.RunChecks.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "test",
        description = {
            "Run the project's tests that the given or changed files touch.",
            "With no files, it runs them all."
        },
        footer = {"skill test --changed", "skill test src/cart.ts", "skill test --since main --json"})
public final class TestCommand implements SkillCommand {
    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public boolean run(Session session) {
        return options.run(Task.TEST, "Ran the tests for", session.project(), session.environment(), session.output());
    }
}
