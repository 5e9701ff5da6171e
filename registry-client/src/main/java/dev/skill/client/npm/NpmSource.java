package dev.skill.client.npm;

import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.core.Memo;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Packages of npm registries. A release is pinned by its tarball's digest alone, so any mirror can serve a lock. */
public final class NpmSource implements Source {
    private static final int LOOKUPS_AT_ONCE = 16;

    private final NpmClient client;
    private final Tarballs tarballs;
    private final SourceSettings settings;
    private final Memo<Release, Fetched> unpacked = new Memo<>();
    private final Memo<Release, List<Dependency>> needed = new Memo<>();
    private final Map<Origin, Release> lastTried = new ConcurrentHashMap<>();

    public NpmSource(NpmClient client, BlobCache blobs, SourceSettings settings) {
        this.client = client;
        this.tarballs = new Tarballs(client, blobs);
        this.settings = settings;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        return client.packument(spec.origin().defaultName()).matching(spec.selector()).stream()
                .map(PublishedVersion::candidate)
                .toList();
    }

    /** Only what we published has all of its dependencies in its metadata; any other package may declare more in its files. */
    @Override
    public List<Dependency> dependencies(Release release) {
        return needed.get(release, () -> {
            PackageName name = release.origin().defaultName();
            Optional<PublishedVersion> published = client.known(name, release.version());
            if (published.isEmpty() && tarballs.cached(release).isEmpty()) {
                published = Optional.of(client.packument(name).require(release.version()));
            }
            return published
                    .flatMap(found -> found.metadata().ownDependencies(found.toString()))
                    .orElseGet(() -> fromTarball(release));
        });
    }

    @Override
    public Fetched fetch(Release release) {
        PackageName name = release.origin().defaultName();
        Fetched fetched = unpacked.get(release, () -> unpack(name, release));
        client.known(name, release.version()).ifPresent(published -> requireAgreement(published, fetched.info()));
        return fetched;
    }

    private Fetched unpack(PackageName name, Release release) {
        String subject = name + "@" + release.version();
        Blob blob = tarballs.get(name, release);
        // npm drops the first folder, whatever it is called.
        FileTree archive = settings.unpack(blob.file(), subject);
        FileTree files = archive.within("package").isEmpty() ? archive.unwrapped() : archive.subtree("package");
        PackageJson json = PackageJson.in(files, settings.limits());
        PackageInfo info = PackageInfo.read(files, settings.limits(), subject);
        return new Fetched(
                release.withDigest(blob.digest()),
                files,
                new PackageInfo(
                        info.name(),
                        info.version(),
                        json.text("description").or(info::description),
                        info.license().or(() -> json.text("license")),
                        info.dependencies(),
                        info.commands()));
    }

    private List<Dependency> fromTarball(Release release) {
        Optional<List<PackageJson.Need>> listed = client.known(release.origin().defaultName(), release.version())
                .map(PublishedVersion::metadata)
                .filter(PackageJson::isSkillPackage)
                .map(PackageJson::needs);
        fetchWith(release, listed.orElse(List.of()));
        Fetched fetched = fetch(release);
        // The solver may try many versions, and takes one. The cache gives back any other by its digest.
        Release earlier = lastTried.put(release.origin(), release);
        if (earlier != null && earlier.digest() != null) {
            unpacked.forget(earlier);
        }
        PackageJson own = PackageJson.in(fetched.files(), settings.limits());
        Map<PackageName, Dependency> all = new TreeMap<>();
        fetched.info().dependencies().forEach(dependency -> all.put(dependency.name(), dependency));
        if ((listed.isPresent() || own.isSkillPackage()) && !own.isOurs()) {
            List<PackageJson.Need> open = listed.orElseGet(own::needs).stream()
                    .filter(need -> !all.containsKey(need.dependency().name()))
                    .toList();
            int threads = listed.isPresent() ? 1 : LOOKUPS_AT_ONCE;
            Parallel.map(open, threads, need -> Optional.of(need).filter(this::isSkillPackage)).stream()
                    .flatMap(Optional::stream)
                    .forEach(need -> all.put(need.dependency().name(), need.dependency()));
        }
        return List.copyOf(all.values());
    }

    /** Gets the tarball and the documents of what it likely needs in one round trip. */
    private void fetchWith(Release release, List<PackageJson.Need> needs) {
        List<Supplier<?>> requests = new ArrayList<>();
        requests.add(() -> fetch(release));
        for (PackageJson.Need need : needs) {
            Origin origin = need.dependency().spec().origin();
            if (!origin.isFirstParty() && !client.isAsked(origin.defaultName())) {
                // A failure is remembered, and counts only if the tarball bears the need out.
                requests.add(() -> SkillException.quietly(() -> client.find(origin.defaultName())));
            }
        }
        Parallel.map(requests, LOOKUPS_AT_ONCE, Supplier::get);
    }

    /** A package that is missing counts, so that it is reported and not passed over. */
    private boolean isSkillPackage(PackageJson.Need need) {
        Spec spec = need.dependency().spec();
        return spec.origin().isFirstParty()
                || client.find(spec.origin().defaultName())
                        .map(packument -> Stream.concat(
                                        packument.matching(spec.selector()).stream(),
                                        packument.versions().descendingMap().values().stream())
                                .limit(1)
                                .anyMatch(published -> published.metadata().isSkillPackage()))
                        .orElse(!need.mayBeMissing());
    }

    /** The solver chose by the metadata, which no signature covers; the tarball is what gets installed. */
    private static void requireAgreement(PublishedVersion published, PackageInfo info) {
        published.metadata().ownDependencies(published.toString()).ifPresent(declared -> {
            String promised = describe(published.name().text(), published.version(), declared);
            String found = describe(info.name().map(PackageName::text).orElse(""), info.version(), info.dependencies());
            if (!promised.equals(found)) {
                throw SkillException.refused(
                                "metadata-mismatch",
                                "the `" + Manifest.FILE + "` in `" + published
                                        + "` disagrees with the registry's metadata")
                        .detail("metadata  " + promised)
                        .detail("tarball   " + found)
                        .hint("choose another version, and tell the package's publisher");
            }
        });
    }

    private static String describe(String name, Version version, List<Dependency> dependencies) {
        return name + "@" + version + " needs " + Json.compact(Dependency.writeAll(dependencies));
    }
}
