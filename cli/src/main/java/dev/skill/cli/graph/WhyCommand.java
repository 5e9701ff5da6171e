package dev.skill.cli.graph;

import dev.skill.agents.Agents;
import dev.skill.cli.MemberCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.graph.LockedProject;
import dev.skill.operations.graph.Why;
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
public final class WhyCommand implements MemberCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or a skill.")
    String name = "";

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        Why why = LockedProject.read(session.project(), output).why(name);
        if (output.wantsJson()) {
            output.json(why.toJson());
            return true;
        }
        if (why.target().isEmpty()) {
            output.line(
                    "`" + name + "` is hand-written, in `" + Agents.STORE + "/" + name + "`; no package brings it in");
            return true;
        }
        LockedPackage target = why.target().get();
        LockGraph graph = why.graph();
        why.skill()
                .ifPresent(found -> output.line("`" + found + "` is a skill of `" + target.name() + "`"
                        + (why.neededBy().isEmpty() ? "" : ", needed by " + Words.quoted(why.neededBy(), 8))));
        output.line(Styled.bold(target.name()), " " + target.release().label() + "  ", Styled.dim(target.origin()));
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
}
