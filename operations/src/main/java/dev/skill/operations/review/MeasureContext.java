package dev.skill.operations.review;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.audit.context.ContextMeter;
import dev.skill.audit.context.ContextReport;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.OptionalInt;

/** Measures what agents load on every turn, and finds what is wrong with it. */
public record MeasureContext(Project project, Environment environment, Limits limits) {
    /** With no {@code agents}, it measures the project's. The other arguments are those of {@link ContextMeter}. */
    public ContextReport run(List<Agent> agents, OptionalInt window, OptionalInt maxTokens) {
        Project measured = project.orRepository();
        List<Agent> chosen = agents.isEmpty()
                ? measured.manifestIfAny()
                        .flatMap(Manifest::agents)
                        .filter(named -> !named.isEmpty())
                        .orElseGet(() -> AgentDetection.detect(measured.scope(environment)))
                : agents;
        return new ContextMeter(measured, environment, limits, window, maxTokens).measure(chosen);
    }
}
