package dev.skill.client.web;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.client.OfflineCache;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.Memo;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.WebOrigin;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** An address has one release: what it serves now. */
public final class WebSource implements Source {
    private static final String INDEX = "index";
    private static final int DOWNLOADS_AT_ONCE = 8;
    private static final Digest.Algorithm ALGORITHM = Digest.Algorithm.SHA256;

    private final SourceSettings settings;
    private final BlobCache blobs;
    private final Discovery discovery;
    private final OfflineCache offlineCache;
    private final Memo<Origin, Release> current = new Memo<>();
    private final Memo<List<Object>, FileTree> trees = new Memo<>();

    public WebSource(SourceSettings settings, Http http) {
        this.settings = settings;
        this.blobs = new BlobCache(settings, http);
        this.discovery = new Discovery(settings, http);
        this.offlineCache = new OfflineCache(settings, "web-1");
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        return List.of(Candidate.of(current((WebOrigin) spec.origin())));
    }

    @Override
    public Fetched fetch(Release wanted) {
        WebOrigin origin = (WebOrigin) wanted.origin();
        Release release = wanted.digest() == null ? current(origin) : wanted;
        FileTree files = tree(origin, INDEX.equals(release.revision()), requireNonNull(release.digest()));
        return new Fetched(release, files, info(origin, files));
    }

    /** A site's pin covers all of its skills. Where it can no longer be met, those that are installed are still of use. */
    @Override
    public Fetched restore(LockedPackage locked) {
        Release release = locked.release();
        try {
            return fetch(release);
        } catch (SkillException e) {
            if (!INDEX.equals(release.revision())
                    || !List.of("integrity", "offline", NOT_FOUND).contains(e.code())) {
                throw e;
            }
            WebOrigin origin = (WebOrigin) release.origin();
            Set<String> taken = locked.skills().values().stream()
                    .map(skill -> skill.path().split("/")[0])
                    .collect(Collectors.toCollection(TreeSet::new));
            JsonValue part = offlineCache.answer(release + " " + taken, subject(origin), () -> {
                SiteIndex index =
                        discovery.find(origin.url()).orElseThrow(() -> e).index();
                return TextNode.valueOf(download(index.only(taken), origin).toString());
            });
            FileTree files = tree(origin, true, part.as(Digest::parse));
            return new Fetched(release, files, info(origin, files));
        }
    }

    private Release current(WebOrigin origin) {
        return current.get(origin, () -> {
            JsonValue answer = offlineCache.answer(origin.toString(), subject(origin), () -> look(origin));
            return new Release(
                    origin,
                    answer.get("version").as(Version::verbatim),
                    answer.get(INDEX).bool(false) ? INDEX : null,
                    answer.get("digest").as(Digest::parse));
        });
    }

    private JsonNode look(WebOrigin origin) {
        Optional<Discovery.Site> site = discovery.find(origin.url());
        site.filter(found -> found.index().links().isEmpty()).ifPresent(found -> {
            throw SkillException.refused(
                    NOT_FOUND,
                    "`" + Urls.display(found.address()) + "` lists no "
                            + found.skill().map(name -> "skill `" + name + "`").orElse("skills"));
        });
        Digest pin = site.map(found -> download(found.index(), origin)).orElseGet(() -> downloadDirect(origin));
        FileTree files = tree(origin, site.isPresent(), pin);
        Version version = site.flatMap(found -> found.index().version())
                .orElseGet(() -> info(origin, files).version());
        return Json.object()
                .put("version", version.toString())
                .put(INDEX, site.isPresent())
                .put("digest", pin.toString());
    }

    private Digest downloadDirect(WebOrigin origin) {
        try {
            Blob blob = blobs.download(HttpCall.get(origin.url()), ALGORITHM);
            if (Downloads.isSkill(blob, origin.url())) {
                return blob.digest();
            }
        } catch (SkillException e) {
            if (!e.code().equals(NOT_FOUND)) {
                throw e;
            }
        }
        SkillException error = SkillException.refused(
                NOT_FOUND, "`" + subject(origin) + "` is not a SKILL.md, an archive or a site with a skills index");
        throw error.hint(
                discovery.atRoot(origin.url()).isPresent()
                        ? "the host has an index of its own: `" + Urls.display(Urls.resolve(origin.url(), "/")) + "`"
                        : "for a git repository, write `git+" + subject(origin) + "`");
    }

    /** Puts all that the index links to into the cache, then its listing, whose digest is returned. */
    private Digest download(SiteIndex index, WebOrigin origin) {
        AtomicLong bytes = new AtomicLong();
        Listing listing = new Listing(Parallel.map(index.links(), DOWNLOADS_AT_ONCE, link -> {
            HttpCall call = HttpCall.get(link.url());
            Blob blob = link.digest()
                    .map(digest -> blobs.fetch(digest, call.toString(), () -> call))
                    .orElseGet(() -> blobs.download(call, ALGORITHM));
            settings.limits()
                    .check(Limit.PACKAGE_BYTES, bytes.addAndGet(blob.content().size()), subject(origin));
            return new Listing.Item(link.archive(), blob.digest(), link.path());
        }));
        return blobs.add(Content.of(listing.text()), ALGORITHM).digest();
    }

    private FileTree tree(WebOrigin origin, boolean site, Digest pin) {
        return trees.get(List.of(origin, site, pin), () -> {
            Downloads downloads = new Downloads(settings, blobs, subject(origin));
            try {
                if (!site) {
                    return downloads.direct(blobs.fetch(pin, subject(origin), () -> HttpCall.get(origin.url())));
                }
                return downloads.listed(pin).orElseGet(() -> {
                    downloadPinned(origin, pin);
                    return downloads.listed(pin).orElseThrow(() -> settings.notCached(subject(origin)));
                });
            } catch (SkillException e) {
                throw withRemedy(e);
            }
        });
    }

    private static SkillException withRemedy(SkillException e) {
        return e.code().equals("integrity")
                ? e.hint("if the site has published a change that you want, take it with ", command("update"))
                : e;
    }

    private void downloadPinned(WebOrigin origin, Digest pin) {
        settings.requireOnline(subject(origin));
        Discovery.Site site = discovery
                .find(origin.url())
                .orElseThrow(() ->
                        SkillException.refused(NOT_FOUND, "`" + subject(origin) + "` no longer has a skills index"));
        SiteIndex index = site.index();
        if (index.listing().filter(listing -> !listing.digest().equals(pin)).isPresent()) {
            index = discovery.earlier(site, pin).orElse(index);
        }
        index.listing().ifPresent(listing -> pin.require(listing.digest(), subject(origin)));
        pin.require(download(index, origin), subject(origin));
    }

    private PackageInfo info(WebOrigin origin, FileTree files) {
        return PackageInfo.read(files, settings.limits(), subject(origin));
    }

    private static String subject(WebOrigin origin) {
        return Urls.display(origin.url());
    }
}
