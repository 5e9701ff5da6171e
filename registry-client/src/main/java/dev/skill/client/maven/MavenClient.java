package dev.skill.client.maven;

import static java.util.Objects.requireNonNullElse;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.spec.MavenOrigin;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.artifact.repository.metadata.Versioning;
import org.apache.maven.artifact.repository.metadata.io.xpp3.MetadataXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.metadata.DefaultMetadata;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.MetadataRequest;
import org.eclipse.aether.resolution.MetadataResult;
import org.eclipse.aether.util.artifact.JavaScopes;

/**
 * Asks repositories in turn. The first that has a thing answers for it, and one that fails is never passed over, so a
 * private package cannot be displaced by a public one of the same name.
 */
final class MavenClient implements AutoCloseable {
    /** A downloaded file; {@code build} is a snapshot's timestamped version, and otherwise the version itself. */
    record Download(Path file, String build) {}

    /** A dependency in a POM, on a plain jar. */
    record Need(MavenOrigin origin, String version) {}

    private final Repositories repositories;
    private final List<RemoteRepository> remotes;
    private final ResolverSession resolver;

    private MavenClient(SourceSettings settings, Repositories repositories, List<RemoteRepository> remotes) {
        this.repositories = repositories;
        this.remotes = remotes;
        this.resolver = ResolverSession.start(settings, repositories);
    }

    static MavenClient reading(SourceSettings settings, List<NamedRepository> named) {
        Repositories repositories = new Repositories(settings);
        return new MavenClient(settings, repositories, repositories.forReading(named));
    }

    static MavenClient writing(SourceSettings settings, NamedRepository target) {
        Repositories repositories = new Repositories(settings);
        return new MavenClient(settings, repositories, List.of(repositories.forWriting(target)));
    }

    List<String> addresses() {
        return remotes.stream().map(Repositories::display).toList();
    }

    /** In the order in which they were published. A repository with only snapshots does not hide a later one's releases. */
    List<String> versions(MavenOrigin origin) {
        Set<String> versions = new LinkedHashSet<>();
        for (RemoteRepository remote : remotes) {
            versions.addAll(versions(origin, remote));
            if (!versions.stream().allMatch(MavenVersions::isSnapshot)) {
                break;
            }
        }
        return List.copyOf(versions);
    }

    Optional<Download> download(MavenOrigin origin, String version, String extension) {
        Artifact artifact = artifact(origin, version, extension);
        for (RemoteRepository remote : remotes) {
            repositories.requireUsable(remote);
            try {
                Artifact found = resolver.system()
                        .resolveArtifact(resolver.session(), new ArtifactRequest(artifact, List.of(remote), null))
                        .getArtifact();
                return Optional.of(new Download(found.getPath(), found.getVersion()));
            } catch (ArtifactResolutionException e) {
                if (!e.getResult().isMissing()) {
                    throw MavenFailures.of(e, "fetch `" + origin + ":" + version + "` from", remote);
                }
            } catch (IllegalArgumentException e) {
                throw SkillException.refused("invalid-spec", "`" + origin + ":" + version + "` is not a Maven artifact")
                        .causedBy(e);
            }
        }
        return Optional.empty();
    }

    /** What the POM needs at run time, with its parents, properties and managed versions applied. */
    List<Need> needs(MavenOrigin origin, String version) {
        if (download(origin, version, "pom").isEmpty()) {
            return List.of();
        }
        remotes.forEach(repositories::requireUsable);
        try {
            ArtifactDescriptorRequest request =
                    new ArtifactDescriptorRequest(artifact(origin, version, "jar"), remotes, null);
            return resolver.system().readArtifactDescriptor(resolver.session(), request).getDependencies().stream()
                    .filter(dependency -> !dependency.isOptional()
                            && Set.of("", JavaScopes.COMPILE, JavaScopes.RUNTIME)
                                    .contains(dependency.getScope()))
                    .map(dependency -> dependency.getArtifact())
                    .filter(artifact -> artifact.getExtension().equals("jar")
                            && artifact.getClassifier().isEmpty())
                    .map(artifact -> new Need(
                            new MavenOrigin(artifact.getGroupId(), artifact.getArtifactId()), artifact.getVersion()))
                    .toList();
        } catch (ArtifactDescriptorException | IllegalArgumentException e) {
            String reason = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
            throw SkillException.refused("invalid-pom", "the POM of `" + origin + ":" + version + "` cannot be read")
                    .withDetails(reason.lines().limit(4).toList())
                    .causedBy(e);
        }
    }

    /** Uploads the files, by their extensions, with their checksums, and adds the version to the repository's list. */
    void deploy(MavenOrigin origin, String version, Map<String, byte[]> files) {
        RemoteRepository remote = remotes.get(0);
        DeployRequest request = new DeployRequest().setRepository(remote);
        files.forEach((extension, bytes) -> {
            Path file = resolver.folder().resolve(".upload." + extension);
            AtomicFiles.writeUnflushed(file, bytes);
            request.addArtifact(artifact(origin, version, extension).setPath(file));
        });
        try {
            resolver.system().deploy(resolver.session(), request);
        } catch (DeploymentException e) {
            throw MavenFailures.of(e, "publish `" + origin + ":" + version + "` to", remote);
        }
    }

    @Override
    public void close() {
        resolver.close();
    }

    private List<String> versions(MavenOrigin origin, RemoteRepository remote) {
        repositories.requireUsable(remote);
        Metadata wanted = new DefaultMetadata(
                origin.group(), origin.artifact(), "maven-metadata.xml", Metadata.Nature.RELEASE_OR_SNAPSHOT);
        MetadataResult result = resolver.system()
                .resolveMetadata(resolver.session(), List.of(new MetadataRequest(wanted, remote, null)))
                .get(0);
        if (result.getException() != null && !result.isMissing()) {
            throw MavenFailures.of(result.getException(), "list the versions of `" + origin + "` in", remote);
        }
        if (!result.isResolved()) {
            return List.of();
        }
        try {
            String text = TextFiles.readIfExists(result.getMetadata().getPath()).orElse("");
            Versioning versioning =
                    new MetadataXpp3Reader().read(new StringReader(text), false).getVersioning();
            return versioning == null ? List.of() : versioning.getVersions();
        } catch (IOException | XmlPullParserException e) {
            throw SkillException.environment(
                            "bad-response",
                            "`" + Repositories.display(remote) + "` has no readable `maven-metadata.xml` for `" + origin
                                    + "`")
                    .causedBy(e);
        }
    }

    private static Artifact artifact(MavenOrigin origin, String version, String extension) {
        return new DefaultArtifact(origin.group(), origin.artifact(), extension, version);
    }
}
