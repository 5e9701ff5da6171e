package dev.skill.core.spec;

import dev.skill.core.json.JsonValue;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a package lives, whatever its version, and all that can be said of such a place without asking it.
 *
 * <p>An origin is a record whose {@code toString} is its canonical text. The defaults describe a server of packages
 * with SemVer versions that never change, so a new kind overrides only where it differs from that.
 */
public interface Origin {
    /** What the package is called if it does not name itself. */
    PackageName defaultName();

    /** The package's name at an npm registry, which vouches for that name, signs its releases and has advisories on them. */
    default Optional<PackageName> registryName() {
        return Optional.empty();
    }

    /** Whether the package ships inside the tool, and so needs neither approval nor the policy's leave. */
    default boolean isFirstParty() {
        return false;
    }

    /** Whether a server or another program hands the package over. Otherwise it is read where it lies. */
    default boolean isDownloaded() {
        return true;
    }

    /** Whether this is among the user's own files, which a package from elsewhere must not reach. */
    default boolean isOnThisMachine() {
        return false;
    }

    /** Whether one version can honestly have other content later. */
    default boolean changesInPlace() {
        return false;
    }

    /** Whether its source tells when each version appeared, so that one without a date is suspect. */
    default boolean datesReleases() {
        return false;
    }

    /** Whether a release's revision is a commit. */
    default boolean pinsCommits() {
        return false;
    }

    /** Whether a spec of it may hold a SemVer range. */
    default boolean takesRanges() {
        return true;
    }

    /** The canonical text of a spec with a selector other than the default. */
    default String spell(Selector selector) {
        return this + "@" + selector;
    }

    /** What a version that the user typed can mean, the likeliest first; nothing if there is no choice of versions. */
    default List<Selector> readings(String written) {
        Optional<VersionRange> range = takesRanges() ? VersionRange.tryParse(written) : Optional.empty();
        return List.of(range.isPresent() ? new Selector.InRange(range.get()) : new Selector.Ref(written));
    }

    /** The ways in which a manifest may ask for the version that {@code asked} has led to here, the best first. */
    default List<Selector> selectorsToSave(Spec asked, Version found) {
        if (changesInPlace()
                || asked.selector() instanceof Selector.InRange
                || Version.strict(found.toString()).isEmpty()) {
            return List.of(asked.selector());
        }
        Selector compatible = Selector.range("^" + found);
        // A tag may name an older release than the range would lead to.
        return asked.selector() instanceof Selector.Default
                ? List.of(compatible)
                : List.of(compatible, Selector.range(found.toString()));
    }

    /** What asks for the newest release, for a selector that gets {@code allowed} now; empty if it is its own newest. */
    default Optional<Selector> unconstrained(Selector selector, List<Version> allowed) {
        return Optional.of(Selector.DEFAULT);
    }

    /**
     * The ways to move a word up to the newest version in the style in which it was written, the best first.
     *
     * @param admitted whether the newest release is among the {@code allowed} ones already
     */
    default List<Selector> movedUp(Selector.Ref word, List<Version> allowed, Version newest, boolean admitted) {
        return List.of(word);
    }

    /** Whether asking for this origin can give a release of {@code found}, since a source may complete an origin. */
    default boolean leadsTo(Origin found) {
        return equals(found);
    }

    /** Whether a range can be held against the version of a release that the {@code requested} specs led to. */
    default boolean hasComparableVersion(Collection<String> requested) {
        return true;
    }

    /** The field of a lock's entry that holds a release's revision. */
    default String revisionField() {
        return "revision";
    }

    /** Reads and checks that field. */
    default @Nullable String readRevision(JsonValue field) {
        return field.optionalString().orElse(null);
    }

    /** A folder of a release as a package of its own; empty where its skills can only be the release's. */
    default Optional<Spec> innerPackage(String folder, @Nullable String revision) {
        return Optional.empty();
    }

    /** Where {@code inner} lies below this origin, if it does. */
    default Optional<String> folderOf(Origin inner) {
        return Optional.empty();
    }

    /** A release as a package URL (purl), for a bill of materials. */
    default String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        return PackageUrls.of("generic", installedAs.text(), version);
    }

    /** The address of the version control repository that holds it, as a valid URL. */
    default Optional<String> repositoryUrl() {
        return Optional.empty();
    }
}
