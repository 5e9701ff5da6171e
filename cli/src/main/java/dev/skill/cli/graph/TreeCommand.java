package dev.skill.cli.graph;

import dev.skill.cli.MemberCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.operations.graph.DependencyTree;
import dev.skill.operations.graph.LockedProject;
import dev.skill.resolver.graph.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tree",
        description = {"Show what depends on what, with each package's skills."},
        footer = {"skill tree", "skill tree @acme/deploy --depth 1", "skill tree --format dot | dot -Tsvg > skills.svg"
        })
public final class TreeCommand implements MemberCommand {
    enum Format {
        TEXT,
        DOT,
        MERMAID
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "Start from this package, or from the one with this skill.")
    @Nullable
    String name;

    @Option(names = "--depth", paramLabel = "N", description = "Go at most N dependencies deep.")
    int depth = Integer.MAX_VALUE;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), dot for Graphviz, or mermaid.")
    Format format = Format.TEXT;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        if (depth < 0) {
            throw SkillException.usage("`--depth` cannot be negative");
        }
        if (output.wantsJson() && format != Format.TEXT) {
            throw SkillException.usage("give `--json` or `--format`, not both");
        }
        DependencyTree tree = LockedProject.read(session.project(), output).tree(Optional.ofNullable(name), depth);
        if (output.wantsJson()) {
            output.json(tree.toJson());
        } else if (format == Format.TEXT) {
            output.line(tree.top()
                    .map(Labels::parts)
                    .orElse(List.of(Styled.bold(tree.projectName())))
                    .toArray());
            new Outline(edge -> Optional.of(edge.to()), tree.graph()::dependenciesOf, TreeCommand::label)
                    .print(tree.top(), tree.first(), depth, output);
        } else {
            Optional<String> project = tree.top().isPresent() ? Optional.empty() : Optional.of(tree.projectName());
            Diagram diagram = new Diagram(project, tree.packages(), tree.edges());
            (format == Format.DOT ? diagram.dot() : diagram.mermaid()).forEach(output::line);
        }
        return true;
    }

    private static List<Object> label(Edge edge) {
        List<Object> parts = new ArrayList<>(Labels.parts(edge.to()));
        parts.add(Labels.notes(edge));
        return parts;
    }
}
