package dev.skill.client.maven;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.Memo;
import dev.skill.client.Notebook;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.core.Digest;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.ArchiveReader;
import dev.skill.core.tree.Content;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jars of skills. A release is pinned by its jar's digest, and a snapshot also by its timestamped build. */
public final class MavenSource implements Source {
    private static final String SKILLS_JARS = "com.skillsjars";

    private record Opened(Release release, SkillsJar jar) {}

    private final SourceSettings settings;
    private final BlobCache blobs;
    private final List<NamedRepository> named;
    private final Notebook notebook;
    private final Memo<Origin, List<String>> versions = new Memo<>();
    private final Memo<String, Optional<Release>> releases = new Memo<>();
    private final Memo<Release, Opened> jars = new Memo<>();
    private final Memo<Release, List<Dependency>> dependencies = new Memo<>();
    private @Nullable MavenClient client;

    /** {@code named} are asked before the repositories of the user's {@code settings.xml}. */
    public MavenSource(SourceSettings settings, BlobCache blobs, List<NamedRepository> named) {
        this.settings = settings;
        this.blobs = blobs;
        this.named = named;
        this.notebook = new Notebook(settings, "maven-1");
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        Origin.Maven origin = (Origin.Maven) spec.origin();
        Optional<String> exact = MavenVersions.exact(spec.selector());
        // A repository need not list a version that it has.
        Optional<Release> asked =
                exact.or(() -> MavenVersions.wish(spec.selector())).flatMap(version -> look(origin, version));
        if (exact.isPresent() && asked.isPresent()) {
            return List.of(Candidate.of(withoutDigest(asked.get())));
        }
        Set<String> published = new LinkedHashSet<>(versions(origin));
        asked.ifPresent(release -> published.add(release.version().toString()));
        if (published.isEmpty()) {
            throw missing(exact.isPresent() ? spec : origin);
        }
        return exact.isPresent()
                ? List.of()
                : MavenVersions.matching(spec.selector(), List.copyOf(published)).stream()
                        .flatMap(version -> MavenVersions.isSnapshot(version)
                                ? look(origin, version).map(MavenSource::withoutDigest).stream()
                                : Stream.of(new Release(origin, Version.verbatim(version), null, null)))
                        .map(Candidate::of)
                        .toList();
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        return dependencies.get(release, () -> {
            List<Dependency> declared = fetch(release).info().dependencies();
            SkillsJar jar = open(release).jar();
            if (jar.hasManifest()) {
                return declared;
            }
            JsonValue inPom = notebook.answer(
                    question("needs", subject(release)), subject(release), () -> skillJarsInPom(release, jar));
            Map<PackageName, Dependency> byName = new TreeMap<>();
            Stream.concat(declared.stream(), Dependency.readAll(inPom).stream())
                    .forEach(dependency -> byName.putIfAbsent(dependency.name(), dependency));
            return List.copyOf(byName.values());
        });
    }

    @Override
    public Fetched fetch(Release release) {
        Opened opened = open(release);
        try {
            return new Fetched(
                    opened.release(),
                    opened.jar().files(),
                    PackageInfo.read(opened.jar().files(), settings.limits()));
        } catch (SkillException e) {
            throw e.about("`" + subject(release) + "`");
        }
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.close();
        }
    }

    /** Only a look into a jar tells skills from Java. A library's many dependencies are spared it, but for its siblings. */
    private JsonNode skillJarsInPom(Release release, SkillsJar jar) {
        Origin.Maven origin = (Origin.Maven) release.origin();
        List<MavenClient.Need> needs = client(release).needs(origin, build(release)).stream()
                .filter(need -> !jar.library()
                        || List.of(origin.group(), SKILLS_JARS)
                                .contains(need.origin().group()))
                .toList();
        ObjectNode json = Json.object();
        Parallel.map(needs, 8, need -> asDependency(need, release)).stream()
                .flatMap(Optional::stream)
                .forEach(dependency -> json.set(dependency.name().text(), dependency.toJson()));
        return json;
    }

    private Optional<Dependency> asDependency(MavenClient.Need need, Release owner) {
        Spec spec = new Spec(need.origin(), MavenVersions.fromPom(need.version()));
        try {
            Release best = candidates(spec).stream()
                    .findFirst()
                    .orElseThrow(() -> missing(spec))
                    .release();
            SkillsJar jar = open(best).jar();
            return jar.isPackage() && !jar.library()
                    ? Optional.of(Dependency.of(
                            fetch(best)
                                    .info()
                                    .name()
                                    .filter(name -> !name.isBuiltin())
                                    .orElse(need.origin().defaultName()),
                            spec))
                    : Optional.empty();
        } catch (SkillException e) {
            if (!e.code().equals(NOT_FOUND)) {
                throw e;
            }
            if (need.origin().group().equals(SKILLS_JARS)) {
                return Optional.of(Dependency.of(need.origin().defaultName(), spec));
            }
            settings.reporter()
                    .warn("`" + subject(owner) + "` depends on `" + need.origin() + ":" + need.version()
                            + "`, which no repository has; any skills in it are left out");
            return Optional.empty();
        }
    }

    private Opened open(Release release) {
        return jars.get(release, () -> {
            Digest pin = release.digest() != null ? release.digest() : current(release);
            Blob blob = blobs.find(pin).orElseGet(() -> {
                Blob found = keep(
                        client(subject(release))
                                .download((Origin.Maven) release.origin(), build(release), "jar")
                                .orElseThrow(() -> missing(subject(release))),
                        pin.algorithm());
                pin.require(found.digest(), subject(release));
                return found;
            });
            return new Opened(
                    release.withDigest(pin),
                    SkillsJar.of(
                            ArchiveReader.read(blob.file(), subject(release), settings.limits(), settings.spool())));
        });
    }

    private Digest current(Release release) {
        return look((Origin.Maven) release.origin(), build(release))
                .map(Release::digest)
                .orElseThrow(() -> missing(subject(release)));
    }

    /** The release that the repositories have under this version, which takes downloading its jar. */
    private Optional<Release> look(Origin.Maven origin, String version) {
        String subject = origin + ":" + version;
        Version parsed = Version.verbatim(version);
        return releases.get(subject, () -> {
            JsonValue answer = notebook.answer(question("jar", subject), subject, () -> {
                settings.reporter().progress("Downloading " + subject);
                ObjectNode json = Json.object();
                client(subject)
                        .download(origin, version, "jar")
                        .ifPresent(download -> json.put("build", download.build())
                                .put(
                                        "digest",
                                        keep(download, Digest.Algorithm.SHA512)
                                                .digest()
                                                .toString()));
                return json;
            });
            return answer.get("digest")
                    .optional(Digest::parse)
                    .map(digest -> new Release(
                            origin,
                            parsed,
                            answer.get("build")
                                    .optionalString()
                                    .filter(build -> !build.equals(version))
                                    .orElse(null),
                            digest));
        });
    }

    private List<String> versions(Origin.Maven origin) {
        return versions.get(
                origin,
                () -> notebook.answer(
                                question("versions", origin),
                                origin,
                                () -> Json.strings(client(origin).versions(origin)))
                        .strings());
    }

    private Blob keep(MavenClient.Download download, Digest.Algorithm algorithm) {
        return blobs.add(Content.of(download.file()), algorithm);
    }

    private synchronized MavenClient client(Object wanted) {
        if (settings.offline()) {
            throw settings.notCached(wanted);
        }
        if (client == null) {
            client = MavenClient.reading(settings, named);
        }
        return client;
    }

    private SkillException missing(Object what) {
        return SkillException.refused(NOT_FOUND, "no Maven repository has `" + what + "`")
                .withDetails(
                        settings.offline()
                                ? List.of()
                                : client(what).addresses().stream()
                                        .map(address -> "asked " + address)
                                        .toList())
                .hint(
                        "name its repository with `--maven-repo URL`, or for everyone as `registries.maven` in `skill.json`");
    }

    /** Another project's repositories may have other jars under the same names. */
    private String question(String kind, Object subject) {
        return kind + " " + subject + " " + named;
    }

    private static Release withoutDigest(Release release) {
        return new Release(release.origin(), release.version(), release.revision(), null);
    }

    private static String build(Release release) {
        return release.revision() == null
                ? release.version().toString()
                : Version.verbatim(release.revision()).toString();
    }

    private static String subject(Release release) {
        return release.origin() + ":" + build(release);
    }
}
