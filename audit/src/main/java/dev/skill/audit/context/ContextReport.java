package dev.skill.audit.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import java.util.List;

/** What each agent loads, and the findings about it. */
public record ContextReport(List<AgentContext> agents, List<Finding> findings) {
    public ObjectNode toJson(Severity level) {
        ObjectNode json = Finding.toJson(findings, level);
        json.putArray("agents").addAll(agents.stream().map(AgentContext::toJson).toList());
        return json;
    }
}
