package dev.skill.cli.search;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.RegistryServices;
import dev.skill.client.search.Catalogs;
import dev.skill.client.search.Provider;
import dev.skill.client.search.Search;
import dev.skill.client.search.SearchResult;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        aliases = "find",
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
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int MOST_RESULTS = 200;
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
        if (query.isEmpty() || limit < 1 || limit > MOST_RESULTS) {
            throw SkillException.usage(
                    query.isEmpty() ? "there is nothing to search for" : "`--limit` is from 1 to " + MOST_RESULTS);
        }
        Output output = session.output();
        List<Provider> providers = providers(session);
        Catalogs catalogs = new Catalogs(session.config(), session.sources().http(), () -> npm(session));
        output.progress("Searching");
        Search search = Search.run(providers, query, provider -> catalogs.ask(provider, query, limit), PATIENCE);
        if (search.failures().size() == providers.size()) {
            throw SkillException.environment(Http.NETWORK, "no provider could be searched")
                    .withDetails(search.failures().entrySet().stream()
                            .map(failure -> failure.getKey() + ": " + failure.getValue())
                            .toList());
        }
        search.failures().forEach((provider, reason) -> output.warn("`" + provider + "` was not searched: " + reason));
        if (output.wantsJson()) {
            output.json(json(search));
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

    private List<Provider> providers(Session session) {
        if (!from.isEmpty()) {
            return from.stream().map(SearchCommand::named).distinct().toList();
        }
        List<Provider> providers = Stream.of(Provider.values())
                .filter(provider -> !provider.isOff(session.config())
                        && (provider == Provider.BUILTIN || !session.options().offline()))
                .toList();
        if (providers.isEmpty()) {
            throw SkillException.refused("no-provider", "every provider that could be searched is turned off")
                    .hint("turn one on, as with ", command("config unset " + Provider.BUILTIN.key()));
        }
        return providers;
    }

    private static Provider named(String name) {
        return Stream.of(Provider.values())
                .filter(provider -> provider.toString().equalsIgnoreCase(name.replace('.', '-')))
                .findFirst()
                .orElseThrow(() -> SkillException.usage("there is no provider `" + name + "`")
                        .hint("there are " + Words.quoted(List.of(Provider.values()), 8)));
    }

    /** A registry that is only searched is not the one that {@code SKILL_TOKEN} is for. */
    private static RegistryServices npm(Session session) {
        Optional<String> moved = Provider.NPM
                .address(session.config())
                .filter(any -> session.options().registry().isEmpty());
        if (moved.isEmpty()) {
            return session.sources()
                    .npm()
                    .services(session.sources().registries().general());
        }
        SourceSettings own = session.sourceSettings();
        SourceSettings tokenless = new SourceSettings(
                own.environment().without(List.of(Registries.TOKEN_VARIABLE)),
                own.config(),
                own.limits(),
                own.spool(),
                own.reporter(),
                own.offline(),
                own.interactive());
        return session.sources().npm().services(new Registries(tokenless, moved, session.project()).general());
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

    private static ObjectNode json(Search search) {
        ObjectNode json = Json.object();
        ArrayNode results = json.putArray("results");
        for (SearchResult hit : search.hits()) {
            ObjectNode item = results.addObject()
                    .put("name", hit.name())
                    .put("spec", hit.spec())
                    .put("provider", hit.provider().toString())
                    .put("description", hit.description());
            hit.version().ifPresent(version -> item.put("version", version));
            hit.installs().ifPresent(count -> item.put("installs", count));
        }
        ArrayNode failures = json.putArray("failures");
        search.failures()
                .forEach((provider, reason) -> failures.addObject()
                        .put("provider", provider.toString())
                        .put("message", reason));
        return json;
    }
}
