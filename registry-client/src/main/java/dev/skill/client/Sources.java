package dev.skill.client;

import dev.skill.client.builtin.BuiltinSource;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.clawhub.ClawHubSource;
import dev.skill.client.folder.FolderSource;
import dev.skill.client.git.GitSource;
import dev.skill.client.http.Http;
import dev.skill.client.http.Network;
import dev.skill.client.maven.MavenSource;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmSource;
import dev.skill.client.npm.Registries;
import dev.skill.client.plugin.PluginSource;
import dev.skill.client.web.WebSource;
import dev.skill.core.Environment;
import dev.skill.core.Memo;
import dev.skill.core.Reporter;
import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.spec.ClawHubOrigin;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.WebOrigin;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A project's sources, and the clients that they share. Each is built when it is first needed. */
public final class Sources implements AutoCloseable {
    private final SourceSettings settings;
    private final Project project;
    private final Optional<String> registry;
    private final Optional<String> mavenRepository;
    private final Memo<Class<?>, Object> parts = new Memo<>();
    private final Memo<String, Source> otherRegistries = new Memo<>();

    /** The registry and the Maven repository are those that the user named for this run. */
    public Sources(
            SourceSettings settings, Project project, Optional<String> registry, Optional<String> mavenRepository) {
        this.settings = settings;
        this.project = project;
        this.registry = registry;
        this.mavenRepository = mavenRepository;
    }

    public SourceSettings settings() {
        return settings;
    }

    public Environment environment() {
        return settings.environment();
    }

    public Reporter reporter() {
        return settings.reporter();
    }

    /** Every kind of source as one. */
    public Source all() {
        return once(RoutingSource.class, () -> new RoutingSource(kinds()));
    }

    public Http http() {
        return once(Http.class, () -> new Http(settings, this::network));
    }

    public Network network() {
        return settings.network();
    }

    /** The one that the user named for this run. */
    public Optional<NamedRepository> mavenRepository() {
        return mavenRepository.map(
                text -> NamedRepository.ofOption(text, settings.environment().workingFolder()));
    }

    /** Which registry serves which package. */
    public Registries registries() {
        return once(Registries.class, () -> new Registries(settings, registry, project));
    }

    /** Metadata, search, advisories and signing keys. */
    public NpmClient npm() {
        return once(NpmClient.class, () -> new NpmClient(settings, http(), this::registries));
    }

    @Override
    public void close() {
        for (Object part : parts.known()) {
            try {
                if (part instanceof AutoCloseable closeable) {
                    closeable.close();
                }
            } catch (Exception e) {
                settings.reporter().debug("closing failed: " + e);
            }
        }
    }

    private Map<Class<? extends Origin>, Supplier<Source>> kinds() {
        return Map.of(
                BuiltinOrigin.class,
                () -> new BuiltinSource(settings.limits()),
                ClawHubOrigin.class,
                () -> new ClawHubSource(settings, http(), all()),
                GitOrigin.class,
                () -> new GitSource(settings),
                LocalOrigin.class,
                () -> new FolderSource(project, settings),
                MavenOrigin.class,
                () -> new MavenSource(settings, blobs(), mavenRepositories()),
                NpmOrigin.class,
                () -> new NpmSource(npm(), blobs(), settings),
                PluginOrigin.class,
                () -> new PluginSource(all(), this::registryAt, origin -> {}, settings),
                WebOrigin.class,
                () -> new WebSource(settings, http()));
    }

    private Source registryAt(String url) {
        return otherRegistries.get(
                url,
                () -> new NpmSource(
                        new NpmClient(settings, http(), () -> registries().listedAt(url)), blobs(), settings));
    }

    private BlobCache blobs() {
        return new BlobCache(settings, http());
    }

    private List<NamedRepository> mavenRepositories() {
        List<NamedRepository> listed = NamedRepository.ofManifest(project.manifestOrEmpty(), project.base());
        return Stream.concat(mavenRepository().stream(), listed.stream()).toList();
    }

    private <T> T once(Class<T> type, Supplier<T> factory) {
        return type.cast(parts.get(type, factory::get));
    }
}
