package dev.skill.cli.graph;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        description = {"Show what brings a package or a skill into the project."},
        footer = {"skill why @acme/review", "skill why code-review --json"})
public final class WhyCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or a skill.")
    String name = "";

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        LockedProject locked = LockedProject.read(session);
        boolean isPackage = locked.lock().packages().keySet().stream()
                .anyMatch(known -> known.text().equals(name));
        if (!isPackage && HandWritten.of(session.project(), locked.lock()).contains(name)) {
            printHandWritten(output);
            return true;
        }
        LockedPackage target = locked.lock().named(name);
        Optional<SkillName> skill = isPackage ? Optional.empty() : SkillName.from(name);
        LockGraph graph = locked.graph();
        if (output.wantsJson()) {
            output.json(json(graph, target, skill));
            return true;
        }
        skill.ifPresent(found -> output.line("`" + found + "` is a skill of `" + target.name() + "`"));
        output.line(
                Styled.bold(target.name()),
                " " + target.release().label() + "  ",
                Styled.dim(target.release().origin()));
        new Outline(Edge::from, graph::dependentsOf, WhyCommand::label)
                .print(Optional.of(target), graph.dependentsOf(target), Integer.MAX_VALUE, output);
        if (graph.dependentsOf(target).isEmpty()) {
            output.line("Nothing needs it any more.");
        }
        return true;
    }

    private static List<Object> label(Edge edge) {
        return List.of(
                edge.from().map(Labels::title).orElse("the project"),
                Styled.dim((edge.optional() ? " works with " : " needs ")
                        + edge.to().name() + " " + Labels.spec(edge)),
                Labels.notes(edge));
    }

    private void printHandWritten(Output output) {
        if (output.wantsJson()) {
            ObjectNode json = Json.object().putNull("package").put("skill", name);
            json.putArray("dependents");
            output.json(json.set("chains", Json.array()));
        } else {
            output.line(
                    "`" + name + "` is hand-written, in `" + Agents.STORE + "/" + name + "`; no package brings it in");
        }
    }

    private static ObjectNode json(LockGraph graph, LockedPackage target, Optional<SkillName> skill) {
        ObjectNode json = Json.object().set("package", Labels.json(target));
        ArrayNode dependents =
                json.put("skill", skill.map(SkillName::text).orElse(null)).putArray("dependents");
        graph.dependentsOf(target)
                .forEach(edge -> dependents.add(
                        Labels.json(edge, edge.from().map(LockedPackage::name).orElse(null))));
        ArrayNode chains = json.putArray("chains");
        graph.chainsTo(target).forEach(chain -> chains.add(Json.strings(chain)));
        return json;
    }
}
