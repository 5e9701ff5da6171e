package dev.skill.cli.checks;

import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import java.util.Set;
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
        Checker checker = new Checker(session.project(), session.environment(), session.output());
        CheckRequest request = options.request(
                session.environment(),
                session.output(),
                checker,
                Set.of(Phase.TEST),
                CheckRequest.Writes.NOTHING,
                "test-affected");
        return options.conclude(
                session.environment(), session.output(), checker, checker.run(request), "Ran the tests for");
    }
}
