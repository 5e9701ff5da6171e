package dev.skill.client.npm;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.Environment;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Project;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the registry for a package. {@code --registry} decides for every package. Without it, a registry that is named
 * for the package's scope comes before the general one, so that a private name is never asked of a public registry. Each
 * is looked for in {@code SKILL_REGISTRY}, the manifest, the user's settings and {@code .npmrc}; npm's own is the last.
 */
public final class Registries {
    /** The key of the general registry, in the user's settings and in {@code .npmrc}. */
    public static final String KEY = "registry";

    /** The code of the refusal when nothing names a registry. */
    public static final String NONE = "no-registry";

    public static final String TOKEN_VARIABLE = "SKILL_TOKEN";
    private static final String REGISTRY_VARIABLE = "SKILL_REGISTRY";

    private final SourceSettings settings;
    private final Optional<String> flag;
    private final Optional<String> listed;
    private final List<Project> projects;
    private final List<Npmrc> own;
    private final List<Npmrc> layers;
    private final Memo<Optional<String>, Registry> chosen = new Memo<>();

    public Registries(SourceSettings settings, Optional<String> flag, Project project) {
        this(settings, flag, Optional.empty(), List.of(project));
    }

    private Registries(
            SourceSettings settings, Optional<String> flag, Optional<String> listed, List<Project> projects) {
        this.listed = listed;
        this.settings = settings;
        this.flag = flag;
        this.projects = projects;
        Environment environment = settings.environment();
        own = new ArrayList<>(Npmrc.ofUser(environment));
        own.add(0, Npmrc.of(settings.config(), environment));
        layers = new ArrayList<>(own);
        // After our settings and npm's variables, and before the user's file, as in npm.
        layers.addAll(
                2,
                projects.stream()
                        .map(project -> project.top().root().resolve(".npmrc"))
                        .filter(file ->
                                Files.isRegularFile(file) && own.stream().noneMatch(layer -> layer.isAt(file)))
                        .map(file -> Npmrc.ofProject(file, environment))
                        .toList());
    }

    /** For publishing another folder, whose own files may say where it belongs. */
    public Registries preferring(Project other) {
        return new Registries(
                settings,
                flag,
                listed,
                Stream.concat(Stream.of(other), projects.stream()).distinct().toList());
    }

    /** For a package that a marketplace lists at this registry. The user did not name it, so it gets no token for that. */
    public Registries listedAt(String url) {
        return new Registries(settings, flag, Optional.of(url), projects);
    }

    /** The settings key of a scope's registry. */
    public static String key(String scope) {
        return scope + ":" + KEY;
    }

    public Registry general() {
        return forScope(Optional.empty());
    }

    public Registry forPackage(PackageName name) {
        if (name.isBuiltin()) {
            throw SkillException.refused("builtin", "`" + name + "` is a first-party name, and is in no registry");
        }
        return forScope(name.scope());
    }

    /** {@code scope} has its {@code @}. */
    public Registry forScope(Optional<String> scope) {
        return chosen.get(
                scope,
                () -> open(flag.map(text -> address(text, "`--registry`"))
                        .or(() -> listed.map(text -> address(text, "the marketplace's `registry`")))
                        .or(() -> scope.flatMap(name -> inManifest(name).or(() -> in(layers, key(name)))))
                        .or(this::inVariable)
                        .or(() -> inManifest("npm"))
                        .or(() -> inManifest("default"))
                        .or(() -> in(layers, KEY))
                        .or(() -> NpmDefault.registry(settings))
                        .orElseThrow(() -> SkillException.refused(NONE, "no npm registry is set")
                                .hint(
                                        "name one with ",
                                        command("config set registry URL"),
                                        ", `--registry URL` or `" + REGISTRY_VARIABLE + "`"))));
    }

    private Registry open(URI written) {
        URI url = URI.create(Urls.display(written));
        Optional<String> token = settings.environment().variable(TOKEN_VARIABLE).map(String::strip);
        boolean meant = isNamedByUser(url);
        Optional<String> direct = token.filter(any -> meant)
                .map(value -> "Bearer " + value)
                .or(() -> Optional.ofNullable(written.getUserInfo())
                        .map(info -> (info + (info.contains(":") ? "" : ":")).split(":", 2))
                        .map(parts -> HttpCall.basic(parts[0], parts[1])));
        Credentials credentials = new Credentials(layers, settings.reporter());
        return new Registry(
                url,
                meant,
                target -> {
                    if (Urls.sameOrigin(url, target)) {
                        return direct.or(() -> credentials.of(target)).or(() -> credentials.of(url));
                    }
                    // Keys name no scheme, so an `https` registry could otherwise have a secret sent in the clear.
                    boolean weaker = url.getScheme().equals("https")
                            && !target.getScheme().equals("https");
                    return weaker ? Optional.empty() : credentials.of(target);
                },
                token.map(any -> meant
                        ? "`" + TOKEN_VARIABLE + "` was sent, in place of any login"
                        : "`" + TOKEN_VARIABLE
                                + "` was not sent: it goes only to a registry that you name, as with `"
                                + REGISTRY_VARIABLE + "=" + url + "`"));
    }

    /** A registry named for this run is the only one that the token is for; else any in the user's own settings. */
    private boolean isNamedByUser(URI url) {
        Stream<URI> named = flag.map(Registry::address)
                .or(this::inVariable)
                .map(Stream::of)
                .orElseGet(() -> own.stream()
                        .flatMap(layer -> layer.keys().stream())
                        .filter(key -> key.equals(KEY) || key.endsWith(":" + KEY))
                        .flatMap(key -> SkillException.quietly(() -> in(own, key)).flatMap(found -> found).stream()));
        return named.anyMatch(other -> Urls.display(other).equals(url.toString()));
    }

    private Optional<URI> inVariable() {
        return settings.environment()
                .variable(REGISTRY_VARIABLE)
                .map(text -> address(text, "`" + REGISTRY_VARIABLE + "`"));
    }

    private Optional<URI> inManifest(String key) {
        return projects.stream()
                .flatMap(project -> project.manifestIfAny().stream())
                .flatMap(manifest -> manifest.field("registries").get(key).optional(Registry::address).stream())
                .findFirst();
    }

    private static Optional<URI> in(List<Npmrc> layers, String key) {
        return layers.stream()
                .flatMap(layer ->
                        layer.get(key).map(text -> address(text, "`" + layer.name() + "`: `" + key + "`")).stream())
                .findFirst();
    }

    private static URI address(String text, String where) {
        try {
            return Registry.address(text);
        } catch (SkillException e) {
            throw e.about(where);
        }
    }
}
