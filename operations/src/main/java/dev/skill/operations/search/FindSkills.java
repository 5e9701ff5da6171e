package dev.skill.operations.search;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.client.http.Http;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.RegistryServices;
import dev.skill.client.search.Catalogs;
import dev.skill.client.search.Provider;
import dev.skill.client.search.Search;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Asks the search providers at once.
 *
 * @param registryNamed whether the user named a registry for this run, which then outranks the provider's setting
 */
public record FindSkills(Sources sources, Project project, boolean registryNamed) {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int MOST_RESULTS = 200;

    /** With no provider in {@code from}, all that are turned on. {@code limit} holds for each. */
    public Search run(String query, List<String> from, int limit) {
        if (query.isEmpty() || limit < 1 || limit > MOST_RESULTS) {
            throw SkillException.usage(
                    query.isEmpty() ? "there is nothing to search for" : "`--limit` is from 1 to " + MOST_RESULTS);
        }
        Reporter reporter = sources.reporter();
        List<Provider> providers = providers(from);
        Catalogs catalogs = new Catalogs(sources.settings().config(), sources.http(), this::npm);
        reporter.progress("Searching");
        Search search = Search.run(
                providers, query, provider -> catalogs.ask(provider, query, limit), PATIENCE, System::nanoTime);
        if (search.failures().size() == providers.size()) {
            throw SkillException.environment(Http.NETWORK, "no provider could be searched")
                    .withDetails(search.failures().entrySet().stream()
                            .map(failure -> failure.getKey() + ": " + failure.getValue())
                            .toList());
        }
        search.failures()
                .forEach((provider, reason) -> reporter.warn("`" + provider + "` was not searched: " + reason));
        return search;
    }

    private List<Provider> providers(List<String> from) {
        if (!from.isEmpty()) {
            return from.stream().map(FindSkills::named).distinct().toList();
        }
        List<Provider> providers = Stream.of(Provider.values())
                .filter(provider -> !provider.isOff(sources.settings().config())
                        && (provider == Provider.BUILTIN || !sources.settings().offline()))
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
    private RegistryServices npm() {
        Optional<String> moved =
                Provider.NPM.address(sources.settings().config()).filter(any -> !registryNamed);
        if (moved.isEmpty()) {
            return sources.npm().services(sources.registries().general());
        }
        SourceSettings own = sources.settings();
        SourceSettings tokenless = new SourceSettings(
                own.environment().without(List.of(Registries.TOKEN_VARIABLE)),
                own.config(),
                own.limits(),
                own.spool(),
                own.reporter(),
                own.offline(),
                own.interactive());
        return sources.npm().services(new Registries(tokenless, moved, project).general());
    }
}
