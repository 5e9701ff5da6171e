package dev.skill.client.clawhub;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.client.ExecutableBits;
import dev.skill.client.OfflineCache;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.http.Http;
import dev.skill.client.web.Downloads;
import dev.skill.core.Digest;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.ClawHubOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A skill's versions on ClawHub. A release's origin names its owner, so that a later namesake cannot take its place. Its
 * pin is the SHA-256 of a listing of the author's files, or in a lock of version 1 the SHA-512 of the zip.
 */
public final class ClawHubSource implements Source {
    private static final Pattern HANDLE = Pattern.compile("\\w[\\w.-]*");
    /** ClawHub adds this to each zip, and changes it when a skill is transferred. */
    private static final String META = "_meta.json";

    private final SourceSettings settings;
    private final ClawHub hub;
    private final BlobCache blobs;
    private final Source git;
    private final OfflineCache offlineCache;
    private final Memo<String, JsonValue> answers = new Memo<>();
    private final Memo<Release, Fetched> packages = new Memo<>();

    /** {@code git} fetches what ClawHub hands off, and is not closed with this source. */
    public ClawHubSource(SourceSettings settings, Http http, Source git) {
        this.settings = settings;
        this.hub = new ClawHub(http, ClawHub.address(settings.config()));
        this.blobs = new BlobCache(settings, http);
        this.git = git;
        this.offlineCache = new OfflineCache(settings, "clawhub-1");
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        ClawHubOrigin asked = (ClawHubOrigin) spec.origin();
        JsonValue skill = ask("skill", asked, () -> hub.skill(asked).node());
        ClawHubOrigin origin = owned(asked, skill);
        // A spec is saved with its owner, and offline must find an answer under that name too.
        ask("skill", origin, skill::node);
        requireUnblocked(origin, skill.get("moderation"));
        Optional<Version> latest = version(skill.get("latestVersion").get("version"));
        if (latest.isEmpty()) {
            Release release = unversioned(origin);
            return !spec.rulesOut(release.version()) ? List.of(Candidate.of(release)) : List.of();
        }
        Map<Version, Optional<Instant>> versions = new TreeMap<>(Comparator.reverseOrder());
        versions.put(latest.get(), published(skill.get("latestVersion")));
        for (JsonValue item :
                ask("versions", origin, () -> hub.versions(origin)).items()) {
            version(item.get("version")).ifPresent(version -> versions.put(version, published(item)));
        }
        String tag = spec.selector() instanceof Selector.Ref ref ? ref.name() : "latest";
        Optional<Version> tagged = tag.equals("latest")
                ? latest
                : version(skill.get("skill").get("tags").get(tag));
        return versions.entrySet().stream()
                .filter(entry -> spec.selector() instanceof Selector.InRange in
                        ? in.range().contains(entry.getKey())
                        : tagged.equals(Optional.of(entry.getKey())))
                .map(entry -> new Candidate(
                        new Release(origin, entry.getKey(), null, null), Optional.empty(), entry.getValue()))
                .toList();
    }

    @Override
    public Fetched fetch(Release release) {
        ClawHubOrigin origin = (ClawHubOrigin) release.origin();
        boolean hasPin = release.digest() != null || release.revision() != null;
        return packages.get(
                release,
                () -> open(hasPin ? release : pinned(origin, Optional.of(release.version()), release.version())));
    }

    /** A zip that is no longer the pinned one may still hold the locked skill. */
    @Override
    public Fetched restore(LockedPackage locked) {
        Release release = locked.release();
        if (release.digest() == null
                || !pinsZip(release.digest())
                || blobs.find(release.digest()).isPresent()) {
            return fetch(release);
        }
        Digest now = ask(
                        "zip",
                        subject(release),
                        () -> TextNode.valueOf(download(release).digest().toString()))
                .as(Digest::parse);
        FileTree files = fetch(release.withDigest(now)).files();
        if (!locked.pinsClawHubsCard()) {
            return fetched(release, files.without(ClawHubSource::isAdded));
        }
        Map<String, String> cards =
                Fingerprint.of(files.without(path -> !isAdded(path))).files();
        if (cards.isEmpty()
                || locked.skills().values().stream()
                        .noneMatch(
                                skill -> skill.fingerprint().files().entrySet().containsAll(cards.entrySet()))) {
            throw SkillException.refused(
                            "integrity",
                            "ClawHub has replaced its own `" + ClawHubOrigin.CARD + "` of `" + subject(release)
                                    + "`, which the lock pins")
                    .hint("pin only the author's files with ", command("update " + locked.name()));
        }
        return fetched(release, files);
    }

    private Fetched open(Release release) {
        if (release.revision() != null) {
            Fetched fetched = git.fetch(git.best(HandOff.parse(release.revision(), release.origin()))
                    .orElseThrow());
            return new Fetched(release, fetched.files(), fetched.info());
        }
        Digest pin = requireNonNull(release.digest());
        String subject = subject(release);
        if (pinsZip(pin)) {
            FileTree zip = settings.unpack(
                    blobs.pinned(pin, subject, () -> download(release)).file(), subject);
            return fetched(release, ExecutableBits.madeExecutable(zip.without(META::equals)));
        }
        Downloads downloads = new Downloads(settings, blobs, subject);
        return fetched(release, downloads.listed(pin).orElseGet(() -> {
            settings.requireOnline(subject);
            pin.require(downloads.keep(authorsFiles(download(release), subject)), subject);
            return downloads.listed(pin).orElseThrow(() -> settings.notCached(subject));
        }));
    }

    private Fetched fetched(Release release, FileTree files) {
        return new Fetched(release, files, PackageInfo.read(files, settings.limits(), subject(release)));
    }

    private static boolean pinsZip(Digest pin) {
        return pin.algorithm() == Digest.Algorithm.SHA512;
    }

    private static boolean isAdded(String path) {
        return path.equalsIgnoreCase(META) || path.equalsIgnoreCase(ClawHubOrigin.CARD);
    }

    private static String subject(Release release) {
        return release.origin() + "@" + release.version();
    }

    /** A skill that lives on GitHub has no versions on ClawHub, and so has the one that its files state. */
    private Release unversioned(ClawHubOrigin origin) {
        Release release = pinned(origin, Optional.empty(), Version.ZERO);
        if (release.revision() == null) {
            throw SkillException.refused("no-version", "`" + origin + "` has no published version");
        }
        return new Release(origin, fetch(release).info().version(), release.revision(), null);
    }

    private Release pinned(ClawHubOrigin origin, Optional<Version> asked, Version version) {
        String subject = origin + asked.map(wanted -> "@" + wanted).orElse("");
        JsonValue answer = ask("download", subject, () -> {
            settings.reporter().progress("Downloading " + subject);
            Blob blob = download(origin, asked);
            Optional<JsonValue> json = HandOff.in(blob, subject);
            if (json.isPresent()) {
                return Json.object().put("git", HandOff.gitSpec(json.get(), origin));
            }
            FileTree files = authorsFiles(blob, subject);
            asked.ifPresent(wanted -> requireListedFiles(files, hub.fileHashes(origin, wanted), subject));
            return Json.object()
                    .put(
                            "digest",
                            new Downloads(settings, blobs, subject).keep(files).toString());
        });
        return new Release(
                origin,
                version,
                answer.get("git").optionalString().orElse(null),
                answer.get("digest").optional(Digest::parse).orElse(null));
    }

    private Blob download(Release release) {
        return download((ClawHubOrigin) release.origin(), Optional.of(release.version()));
    }

    private Blob download(ClawHubOrigin origin, Optional<Version> version) {
        return hub.download(origin, version, reply -> blobs.add(reply.body(), Digest.Algorithm.SHA512));
    }

    private FileTree authorsFiles(Blob blob, String subject) {
        return settings.unpack(blob.file(), subject).without(ClawHubSource::isAdded);
    }

    private JsonValue ask(String kind, Object subject, Supplier<JsonNode> call) {
        String question = kind + " " + subject + " " + hub.base();
        return answers.get(question, () -> offlineCache.answer(question, subject, call));
    }

    private void requireUnblocked(Origin origin, JsonValue moderation) {
        if (moderation.get("isMalwareBlocked").bool(false)) {
            throw SkillException.refused("blocked", "ClawHub has blocked `" + origin + "` as malware");
        }
        if (moderation.get("isSuspicious").bool(false)) {
            settings.reporter().warn("ClawHub has flagged `" + origin + "` as suspicious");
        }
    }

    private static ClawHubOrigin owned(ClawHubOrigin asked, JsonValue skill) {
        Optional<String> owner = skill.get("owner").get("handle").stringIfAny().filter(HANDLE.asMatchPredicate());
        if (asked.owner() == null) {
            return new ClawHubOrigin(owner.orElse(null), asked.slug());
        }
        if (owner.isPresent() && !owner.get().equalsIgnoreCase(asked.owner())) {
            throw SkillException.refused(NOT_FOUND, "ClawHub has no `" + asked + "`")
                    .detail("`" + asked.slug() + "` belongs to `" + owner.get() + "`");
        }
        return asked;
    }

    private static void requireListedFiles(FileTree files, Map<String, String> hashes, String subject) {
        hashes.forEach((path, hash) -> {
            boolean same = files.content(TreePaths.normalize(path))
                    .filter(content ->
                            content.digest(Digest.Algorithm.SHA256).hex().equalsIgnoreCase(hash))
                    .isPresent();
            if (!same && !isAdded(TreePaths.normalize(path))) {
                throw SkillException.refused(
                        "integrity", "in `" + subject + "`, `" + path + "` is not the file that ClawHub lists");
            }
        });
    }

    private static Optional<Version> version(JsonValue text) {
        return text.stringIfAny().flatMap(Version::strict);
    }

    private static Optional<Instant> published(JsonValue version) {
        JsonNode time = version.get("createdAt").node();
        return time.isNumber() ? Optional.of(Instant.ofEpochMilli(time.longValue())) : Optional.empty();
    }
}
