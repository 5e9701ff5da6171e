package dev.skill.client.plugin;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.plugin.Marketplace;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A plugin's release is the one that its marketplace lists. It is pinned by the marketplace and by its own home. */
public final class PluginSource implements Source {
    private final Source sources;
    private final Function<String, Source> registryAt;
    private final Consumer<Origin> guard;
    private final SourceSettings settings;
    private final Memo<Spec, Optional<Release>> current = new Memo<>();
    private final Memo<Release, Opened> marketplaces = new Memo<>();
    private final Memo<List<Object>, Fetched> plugins = new Memo<>();

    private record Opened(Release release, Marketplace marketplace) {}

    /** @param guard refuses a place that may not be contacted */
    public PluginSource(
            Source sources, Function<String, Source> registryAt, Consumer<Origin> guard, SourceSettings settings) {
        this.sources = sources;
        this.registryAt = registryAt;
        this.guard = guard;
        this.settings = settings;
    }

    @Override
    public Source guardedBy(Consumer<Origin> other) {
        return new PluginSource(sources, registryAt, other, settings);
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        PluginOrigin origin = (PluginOrigin) spec.origin();
        Spec asked =
                spec.selector() instanceof Selector.Ref ref ? atRef(origin.marketplace(), ref) : origin.marketplace();
        guard.accept(asked.origin());
        List<Candidate> listed = current.get(asked, () -> sources.best(asked)).stream()
                .flatMap(release -> listed(origin, open(release)).stream())
                .filter(candidate -> !spec.rulesOut(candidate.release().version()))
                .toList();
        return listed.isEmpty() ? tagged(origin, spec).stream().toList() : listed;
    }

    /** The newest version in the range that the marketplace listed at one of its tags {@code NAME--vVERSION}. */
    private Optional<Candidate> tagged(PluginOrigin origin, Spec spec) {
        if (!(origin.marketplace().origin() instanceof GitOrigin git && spec.selector() instanceof Selector.InRange)) {
            return Optional.empty();
        }
        // Git's source takes a package's name from its folder, and lists tags without reading that.
        return sources.candidates(new Spec(git.at(origin.name()), spec.selector())).stream()
                .map(tag -> open(new Release(git, Version.ZERO, tag.release().revision(), null)))
                .filter(opened -> opened.marketplace().plugins().contains(origin.name()))
                .flatMap(opened -> listed(origin, opened).stream())
                .filter(candidate -> !spec.rulesOut(candidate.release().version()))
                .findFirst();
    }

    @Override
    public Fetched fetch(Release release) {
        PluginOrigin origin = (PluginOrigin) release.origin();
        Fetched found = read(origin, PluginPin.of(origin, release));
        return new Fetched(release, found.files(), found.info());
    }

    /** The ref passes the checks of any other spec. */
    private static Spec atRef(Spec marketplace, Selector.Ref ref) {
        return Spec.parse(new Spec(marketplace.origin(), ref).toString());
    }

    private Optional<Candidate> listed(PluginOrigin origin, Opened opened) {
        if (!(opened.marketplace().placeOf(origin.name()) instanceof Marketplace.Elsewhere elsewhere)) {
            return Optional.of(
                    Candidate.of(read(origin, new PluginPin(opened.release(), Optional.empty(), Optional.empty()))
                            .release()));
        }
        Source source = sourceOf(origin, elsewhere.spec().origin(), elsewhere.registry());
        return source.candidates(elsewhere.spec()).stream().findFirst().map(home -> {
            Release pinned = source.fetch(home.release()).release();
            PluginPin pin = new PluginPin(opened.release(), Optional.of(pinned), elsewhere.registry());
            return new Candidate(read(origin, pin).release(), home.deprecation(), home.published());
        });
    }

    private Fetched read(PluginOrigin origin, PluginPin pin) {
        return plugins.get(List.of(origin, pin.revision()), () -> {
            Marketplace marketplace = open(pin.marketplace()).marketplace();
            FileTree files = files(origin, marketplace, pin);
            try {
                PackageInfo info = info(origin, files);
                return new Fetched(new Release(origin, info.version(), pin.revision(), null), files, info);
            } catch (SkillException e) {
                throw e.about("the plugin `" + origin.name() + "`");
            }
        });
    }

    private FileTree files(PluginOrigin origin, Marketplace marketplace, PluginPin pin) {
        Marketplace.Place place = marketplace.placeOf(origin.name());
        if (place instanceof Marketplace.Here here && pin.home().isEmpty()) {
            return marketplace.filesOf(origin.name(), here, settings.limits());
        }
        if (!(place instanceof Marketplace.Elsewhere elsewhere
                && pin.home()
                        .filter(home -> elsewhere.spec().origin().leadsTo(home.origin()))
                        .isPresent()
                && pin.registry().equals(elsewhere.registry()))) {
            throw SkillException.refused(
                            "integrity",
                            "the marketplace has the plugin `" + origin.name() + "` elsewhere than `" + Lock.FILE
                                    + "` records")
                    .hint("if the change is meant, take it with ", command("update"));
        }
        Release home = pin.home().orElseThrow();
        elsewhere
                .digest()
                .ifPresent(digest -> digest.require(
                        requireNonNull(home.digest()), home.origin().toString()));
        return marketplace.withEntry(
                origin.name(),
                sourceOf(origin, home.origin(), pin.registry()).fetch(home).files());
    }

    private PackageInfo info(PluginOrigin origin, FileTree files) {
        PluginManifest manifest = PluginManifest.ofPlugin(files, settings.limits());
        PackageInfo plain = PackageInfo.read(files, settings.limits());
        return new PackageInfo(
                Optional.empty(),
                manifest.text("version").flatMap(Version::loose).orElse(plain.version()),
                manifest.text("description").or(plain::description),
                manifest.text("license").or(plain::license),
                Dependency.firstOfEachName(plain.dependencies(), manifest.dependencies(origin)),
                plain.commands());
    }

    private Opened open(Release release) {
        guard.accept(release.origin());
        // A commit is one marketplace, whichever version it goes by.
        return marketplaces.get(
                release.commit().isPresent()
                        ? new Release(release.origin(), Version.ZERO, release.revision(), null)
                        : release,
                () -> {
                    Fetched fetched = sources.fetch(release);
                    return new Opened(
                            fetched.release(), Marketplace.of(fetched.files(), release.origin(), settings.limits()));
                });
    }

    private Source sourceOf(PluginOrigin plugin, Origin home, Optional<String> registry) {
        if (home.isOnThisMachine() && !plugin.isOnThisMachine()) {
            throw SkillException.refused(
                    "outside-path",
                    "the plugin `" + plugin.name() + "` is listed at `" + home + "`, a path outside its marketplace");
        }
        guard.accept(home);
        registry.ifPresent(url -> guard.accept(Spec.parse(url).origin()));
        return registry.map(registryAt).orElse(sources);
    }
}
