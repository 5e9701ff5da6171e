package dev.skill.cli.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The agents named on the command line, as arguments or as {@code install} takes them. */
final class AgentChoice {
    @Parameters(
            paramLabel = "AGENT",
            split = ",",
            completionCandidates = Ids.class,
            description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            split = ",",
            description = "The same as naming AGENT.")
    private List<String> options = new ArrayList<>();

    @Option(names = "--all", description = "All agents that have hooks.")
    private boolean all;

    /** The agents that have hooks, for help and completions. */
    static final class Ids implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Adapters.all().stream().map(Adapter::id).iterator();
        }
    }

    /** Nothing if none was named. */
    Optional<List<Adapter>> named() {
        List<Adapter> agents = Stream.concat(arguments.stream(), options.stream())
                .map(AgentChoice::withHooks)
                .distinct()
                .toList();
        return all ? Optional.of(Adapters.all()) : Optional.of(agents).filter(list -> !list.isEmpty());
    }

    private static Adapter withHooks(String name) {
        Agent agent = Agents.named(name);
        return Optional.ofNullable(Adapters.find(agent.id()))
                .orElseThrow(() -> SkillException.refused("no-hooks", "`skill` has no hooks for " + agent.displayName())
                        .hint("it has for " + Words.quoted(Adapters.all())));
    }
}
