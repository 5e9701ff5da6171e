package dev.skill.audit.context;

import dev.skill.audit.Finding;
import java.util.List;

/** What each agent loads, and the findings about it. */
public record ContextReport(List<AgentContext> agents, List<Finding> findings) {}
