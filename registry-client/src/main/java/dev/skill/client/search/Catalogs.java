package dev.skill.client.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.client.clawhub.ClawHub;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.client.npm.RegistryServices;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.ClawHubOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Percent;
import dev.skill.firstparty.FirstParty;
import dev.skill.firstparty.ShippedPackage;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How each provider is asked. A result whose names would not make a plain spec is dropped, since people paste specs into shells. */
public final class Catalogs {
    private static final String SKILLS_SH = "https://skills.sh";
    private static final Pattern WORD = Pattern.compile("\\w[\\w.-]*");
    private static final Pattern REPOSITORY = Pattern.compile("\\w[\\w.-]*/[\\w.-]+");
    private static final Pattern HOST = Pattern.compile("[a-z0-9-]+(\\.[a-z0-9-]+)+");

    private final UserConfig config;
    private final Http http;
    private final Supplier<RegistryServices> npm;

    public Catalogs(UserConfig config, Http http, Supplier<RegistryServices> npm) {
        this.config = config;
        this.http = http;
        this.npm = npm;
    }

    /** At most {@code limit} hits, in the provider's own order. */
    public List<SearchResult> ask(Provider provider, String query, int limit) {
        Stream<SearchResult> hits = switch (provider) {
            case BUILTIN -> builtin(query);
            case NPM -> npm(query, limit);
            case SKILLS_SH -> skillsSh(query, limit);
            case CLAWHUB -> clawHub(query, limit);
        };
        return hits.distinct().limit(limit).toList();
    }

    private static Stream<SearchResult> builtin(String query) {
        List<String> words = List.of(query.toLowerCase(Locale.ROOT).split("\\s+"));
        return FirstParty.latest().stream()
                .filter(shipped -> words.stream().allMatch(searchable(shipped)::contains))
                .sorted(Comparator.comparing(
                        shipped -> !words.stream().allMatch(shipped.name().text()::contains)))
                .map(shipped -> new SearchResult(
                        Provider.BUILTIN,
                        shipped.name().text(),
                        shipped.name().text(),
                        Optional.of(shipped.version().toString()),
                        shipped.description(),
                        Optional.empty()));
    }

    private static String searchable(ShippedPackage shipped) {
        return (shipped.name() + " " + shipped.description() + " "
                        + shipped.manifest().get("keywords").strings())
                .toLowerCase(Locale.ROOT);
    }

    private Stream<SearchResult> npm(String query, int limit) {
        List<RegistryServices.Hit> hits = npm.get()
                .search(query, limit)
                .orElseThrow(() -> SkillException.environment("bad-response", "the registry has no search"));
        return hits.stream()
                .map(hit -> new SearchResult(
                        Provider.NPM,
                        hit.name().text(),
                        npmSpec(hit.name()),
                        Optional.of(hit.version()).filter(text -> !text.isEmpty()),
                        hit.description(),
                        hit.weeklyDownloads()));
    }

    /** A bare name such as {@code notes.zip} would be read as a file's. */
    private static String npmSpec(PackageName name) {
        return Spec.parse(name.text()).isRegistry() ? name.text() : "npm:" + name;
    }

    private Stream<SearchResult> skillsSh(String query, int limit) {
        String base = Provider.SKILLS_SH.address(config).orElse(SKILLS_SH).replaceFirst("/+$", "");
        JsonValue answer = http.json(
                HttpCall.get(Urls.parse(base + "/api/search?q=" + Percent.encode(query) + "&limit=" + limit)));
        return results(answer, "skills")
                .flatMap(item -> SkillName.from(text(item, "name"))
                        .flatMap(name -> skillsShSpec(text(item, "source"), name)
                                .map(spec -> new SearchResult(
                                        Provider.SKILLS_SH,
                                        name.text(),
                                        spec,
                                        Optional.empty(),
                                        text(item, "description"),
                                        Optional.of(item.get("installs").node())
                                                .filter(JsonNode::isNumber)
                                                .map(JsonNode::longValue))))
                        .stream());
    }

    private static Optional<String> skillsShSpec(String source, SkillName name) {
        if (REPOSITORY.matcher(source).matches()) {
            return Optional.of(source + "@" + name);
        }
        return HOST.matcher(source).matches()
                ? Optional.of("https://" + source + "/.well-known/agent-skills/" + name)
                : Optional.empty();
    }

    private Stream<SearchResult> clawHub(String query, int limit) {
        ClawHub hub = new ClawHub(http, Provider.CLAWHUB.address(config).orElseGet(() -> ClawHub.address(config)));
        return results(hub.search(query, limit), "results")
                .filter(item -> WORD.matcher(text(item, "slug")).matches())
                .flatMap(item -> {
                    String slug = text(item, "slug");
                    if (!List.of("", "clawhub").contains(text(item, "source"))) {
                        return mirrored(item).stream();
                    }
                    Optional<String> owner =
                            item.get("ownerHandle").stringIfAny().filter(WORD.asMatchPredicate());
                    String spec = new ClawHubOrigin(owner.orElse(null), slug).toString();
                    Optional<String> version = item.get("version").stringIfAny();
                    return Stream.of(new SearchResult(
                            Provider.CLAWHUB, slug, spec, version, text(item, "summary"), Optional.empty()));
                });
    }

    /** ClawHub also lists what skills.sh does. Such a row is no skill of ClawHub's, and is installed from where it lives. */
    private static Optional<SearchResult> mirrored(JsonValue item) {
        JsonNode identity = item.node().path("sourceIdentity");
        String source = identity.hasNonNull("repo")
                ? identity.path("owner").asText() + "/" + identity.path("repo").asText()
                : identity.path("host").asText();
        return SkillName.from(text(item, "slug"))
                .filter(name -> text(item, "source").equals("skills-sh"))
                .flatMap(name -> skillsShSpec(source, name)
                        .map(spec -> new SearchResult(
                                Provider.CLAWHUB,
                                name.text(),
                                spec,
                                Optional.empty(),
                                text(item, "summary"),
                                Optional.empty())));
    }

    private static Stream<JsonValue> results(JsonValue answer, String key) {
        return answer.get(key).required().items().stream().filter(JsonValue::isObject);
    }

    private static String text(JsonValue item, String key) {
        return item.get(key).stringIfAny().orElse("");
    }
}
