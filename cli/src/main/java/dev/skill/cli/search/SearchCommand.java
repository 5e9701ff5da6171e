package dev.skill.cli.search;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.client.search.Search;
import dev.skill.client.search.SearchResult;
import dev.skill.core.text.Words;
import dev.skill.operations.search.FindSkills;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = {
            "Find skills in the first-party packages, the npm registry, skills.sh and ClawHub.",
            "Each result starts with a spec that `install` takes."
        },
        footer = {
            "skill search pdf",
            "skill search code review --from npm --limit 30",
            "skill config set search.clawhub off"
        })
public final class SearchCommand implements SkillCommand {
    private static final int DESCRIPTION_WIDTH = 60;

    @Parameters(arity = "1..*", paramLabel = "WORD", description = "What to look for.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--from",
            split = ",",
            paramLabel = "PROVIDER",
            description = "Ask only these: builtin, npm, skills-sh, clawhub.")
    List<String> from = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "The most results from each provider; by default 10.")
    int limit = 10;

    @Override
    public boolean run(Session session) {
        String query = String.join(" ", words).strip();
        Search search = new FindSkills(
                        session.sources(),
                        session.project(),
                        session.options().registry().isPresent())
                .run(query, from, limit);
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(search.toJson());
        } else if (search.hits().isEmpty()) {
            output.status("Nothing matches `" + query + "`");
        } else {
            Table.cut(search.hits().stream().map(SearchCommand::row).toList(), output.columns())
                    .forEach(output::line);
            output.status(
                    "Install one with ",
                    command("install " + search.hits().get(0).spec()));
        }
        return true;
    }

    private static List<String> row(SearchResult hit) {
        String about = hit.description().isBlank()
                ? hit.installs().map(count -> Words.count(count, "install")).orElse("")
                : hit.description();
        return List.of(
                hit.spec(),
                Words.shortened(hit.version().orElse(""), 24),
                hit.provider().toString(),
                Words.shortened(about, DESCRIPTION_WIDTH));
    }
}
