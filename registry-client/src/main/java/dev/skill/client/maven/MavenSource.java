package dev.skill.client.maven;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.BlobCache;
import dev.skill.core.Memo;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Jars of skills. A release is pinned by its jar's digest, and a snapshot also by its timestamped build. */
public final class MavenSource implements Source {
    private static final String SKILLS_JARS = "com.skillsjars";

    private final SourceSettings settings;
    private final Jars jars;
    private final Memo<Release, List<Dependency>> dependencies = new Memo<>();

    /** {@code named} are asked before the repositories of the user's {@code settings.xml}. */
    public MavenSource(SourceSettings settings, BlobCache blobs, List<NamedRepository> named) {
        this.settings = settings;
        this.jars = new Jars(settings, blobs, named);
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        MavenOrigin origin = (MavenOrigin) spec.origin();
        Optional<String> exact = MavenVersions.exact(spec.selector());
        // A repository need not list a version that it has.
        Optional<Release> asked =
                exact.or(() -> MavenVersions.desired(spec.selector())).flatMap(version -> jars.look(origin, version));
        if (exact.isPresent() && asked.isPresent()) {
            return List.of(Candidate.of(asked.get().withoutDigest()));
        }
        Set<String> published = new LinkedHashSet<>(jars.versions(origin));
        asked.ifPresent(release -> published.add(release.version().toString()));
        if (published.isEmpty()) {
            throw jars.missing(exact.isPresent() ? spec : origin);
        }
        return exact.isPresent()
                ? List.of()
                : MavenVersions.matching(spec.selector(), List.copyOf(published)).stream()
                        .flatMap(version -> MavenVersions.isSnapshot(version)
                                ? jars.look(origin, version).map(Release::withoutDigest).stream()
                                : Stream.of(new Release(origin, Version.verbatim(version), null, null)))
                        .map(Candidate::of)
                        .toList();
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        return dependencies.get(release, () -> {
            List<Dependency> declared = fetch(release).info().dependencies();
            SkillsJar jar = jars.open(release).jar();
            if (jar.hasManifest()) {
                return declared;
            }
            JsonValue inPom = jars.fromPom(release, needs -> skillJars(needs, release, jar));
            return Dependency.firstOfEachName(declared, Dependency.readAll(inPom));
        });
    }

    @Override
    public Fetched fetch(Release release) {
        Jars.Opened opened = jars.open(release);
        FileTree files = opened.jar().files();
        return new Fetched(opened.release(), files, PackageInfo.read(files, settings.limits(), Jars.subject(release)));
    }

    @Override
    public void close() {
        jars.close();
    }

    /** Only a look into a jar tells skills from Java. A library's many dependencies are spared it, but for its siblings. */
    private JsonNode skillJars(List<MavenClient.Need> all, Release release, SkillsJar jar) {
        MavenOrigin origin = (MavenOrigin) release.origin();
        List<MavenClient.Need> needs = all.stream()
                .filter(need -> !jar.library()
                        || List.of(origin.group(), SKILLS_JARS)
                                .contains(need.origin().group()))
                .toList();
        return Dependency.writeAll(Parallel.map(needs, 8, need -> asDependency(need, release)).stream()
                .flatMap(Optional::stream)
                .toList());
    }

    private Optional<Dependency> asDependency(MavenClient.Need need, Release owner) {
        Spec spec = new Spec(need.origin(), MavenVersions.fromPom(need.version()));
        try {
            Release best = best(spec).orElseThrow(() -> jars.missing(spec));
            SkillsJar jar = jars.open(best).jar();
            if (!jar.isPackage() || jar.library()) {
                return Optional.empty();
            }
            Optional<PackageName> own = fetch(best).info().name().filter(name -> !name.isBuiltin());
            return Optional.of(Dependency.of(own.orElse(need.origin().defaultName()), spec));
        } catch (SkillException e) {
            if (!e.code().equals(NOT_FOUND)) {
                throw e;
            }
            if (need.origin().group().equals(SKILLS_JARS)) {
                return Optional.of(Dependency.of(need.origin().defaultName(), spec));
            }
            settings.reporter()
                    .warn("`" + Jars.subject(owner) + "` depends on `" + need.origin() + ":" + need.version()
                            + "`, which no repository has; any skills in it are left out");
            return Optional.empty();
        }
    }
}
