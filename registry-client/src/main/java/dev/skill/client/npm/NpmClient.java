package dev.skill.client.npm;

import dev.skill.client.SourceSettings;
import dev.skill.client.cache.DocumentCache;
import dev.skill.client.http.Http;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.resolver.Source;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Reads packages from their registries. It is safe for many threads, and asks for each document once. */
public final class NpmClient {
    final SourceSettings settings;
    final Http http;
    private final Supplier<Registries> registries;
    private final DocumentCache documents;
    private final PackumentReader reader;
    private final Memo<PackageName, Optional<Packument>> packuments = new Memo<>();
    private final Map<PackageName, Packument> loaded = new ConcurrentHashMap<>();

    /** {@code registries} is not asked until the network is needed. */
    public NpmClient(SourceSettings settings, Http http, Supplier<Registries> registries) {
        this.settings = settings;
        this.http = http;
        this.registries = registries;
        this.documents = new DocumentCache(settings, http);
        this.reader = new PackumentReader(settings.limits());
    }

    public Registry registryOf(PackageName name) {
        return registries.get().forPackage(name);
    }

    /** The package's versions, with their signatures, digests, times and deprecations; empty if there is no such package. */
    public Optional<Packument> find(PackageName name) {
        return packuments.get(name, () -> {
            Optional<Packument> found = Optional.of(current(name, registryOf(name)))
                    .filter(held -> !held.versions().isEmpty());
            found.ifPresent(packument -> loaded.put(name, packument));
            return found;
        });
    }

    /** As {@link #find}, refusing with {@link Source#NOT_FOUND}. */
    public Packument packument(PackageName name) {
        return find(name).orElseThrow(() -> notFound(name));
    }

    /** Search, advisories, keys and download counts, which not every registry has. */
    public RegistryServices services(Registry registry) {
        return new RegistryServices(http, documents, registry);
    }

    public NpmPublisher publisher(PackageName name, LoginPrompt person) {
        return new NpmPublisher(this, name, registryOf(name), person);
    }

    /** As {@link #publisher}, with the CI job's identity in place of a stored secret where the registry takes it. */
    public NpmPublisher trustedPublisher(PackageName name, LoginPrompt person) {
        return new NpmPublisher(
                this, name, new TrustedPublishing(settings, http).logIn(registryOf(name), name), person);
    }

    /** What the registry holds at this moment, which may be no version. It is the full document: the short one has no keywords and no times. */
    Packument current(PackageName name, Registry registry) {
        return registry.explaining(() -> documents.get(
                        registry.call("GET", Registry.path(name)),
                        (body, location) -> reader.read(name, body, location)))
                .orElseGet(() -> new Packument(name, new TreeMap<>(), new TreeMap<>()));
    }

    boolean isAsked(PackageName name) {
        return packuments.isAsked(name);
    }

    /** The version's metadata, if that has already been read. */
    Optional<PublishedVersion> known(PackageName name, Version version) {
        return Optional.ofNullable(loaded.get(name)).flatMap(packument -> packument.version(version));
    }

    SkillException notFound(PackageName name) {
        Registry registry = registryOf(name);
        SkillException error =
                SkillException.refused(Source.NOT_FOUND, "there is no package `" + name + "` at " + registry);
        // Many registries answer 404 to a stranger who asks for a private package.
        return name.scope().isEmpty() || registry.hasCredentials()
                ? error
                : registry.withLoginHint(error.detail("a private package is hidden until you log in"));
    }
}
