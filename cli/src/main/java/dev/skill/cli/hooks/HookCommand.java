package dev.skill.cli.hooks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Gives {@link HookEntry} its help, and takes the calls that put a global option first. */
@Command(
        name = "hook",
        description = {
            "Answer an agent's hook; agents call this.",
            "Reads the agent's payload on stdin, and answers in its protocol on stdout. Always exits with 0.",
            "As `hook plugins AGENT EVENT`, it runs approved plugins' hooks for one of Claude Code's events."
        },
        footer = {"agent-skill hook claude-code stop < payload.json"})
public final class HookCommand implements SkillCommand {
    @Parameters(
            index = "0",
            paramLabel = "AGENT",
            completionCandidates = AgentChoice.Ids.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String agent = "";

    @Parameters(index = "1", paramLabel = "EVENT", description = "start, edit or stop.")
    private String event = "";

    @Override
    public boolean run(Session session) {
        return HookEntry.run(
                        List.of(agent, event),
                        session.environment(),
                        session.output().streams())
                == 0;
    }
}
