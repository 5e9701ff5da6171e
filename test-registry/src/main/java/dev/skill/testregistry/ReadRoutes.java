package dev.skill.testregistry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The routes that read packages. To all but its owners, a restricted package does not exist. */
final class ReadRoutes {
    private static final String ABBREVIATED = "application/vnd.npm.install-v1+json";

    private record Form(String name, boolean abbreviated) {}

    private record Rendered(String revision, String baseUrl, Response reply) {}

    private final Packages packages;
    private final Accounts accounts;
    private final DownloadCounts downloads;
    private final Map<Form, Rendered> rendered = new ConcurrentHashMap<>();

    ReadRoutes(Packages packages, Accounts accounts, DownloadCounts downloads) {
        this.packages = packages;
        this.accounts = accounts;
        this.downloads = downloads;
    }

    Response packument(Call call, String name) {
        StoredPackage stored = visible(call, name);
        Form form = new Form(name, call.header("accept").orElse("").contains(ABBREVIATED));
        String baseUrl = call.baseUrl();
        Rendered last = rendered.get(form);
        if (last == null
                || !last.revision().equals(stored.revision())
                || !last.baseUrl().equals(baseUrl)) {
            Response reply = form.abbreviated()
                    ? Response.json(200, Packuments.abbreviated(stored, baseUrl))
                            .with("Content-Type", ABBREVIATED)
                    : Response.json(200, Packuments.full(stored, baseUrl));
            last = new Rendered(
                    stored.revision(),
                    baseUrl,
                    reply.withEtag().with("Vary", "Accept").with("Cache-Control", "no-cache"));
            rendered.put(form, last);
        }
        return last.reply().unlessKnownTo(call);
    }

    Response manifest(Call call, String name, String versionOrTag) {
        StoredPackage stored = visible(call, name);
        String version = stored.tags().getOrDefault(versionOrTag, versionOrTag);
        return Response.json(200, Packuments.manifest(stored, version, call.baseUrl()))
                .withEtag()
                .unlessKnownTo(call);
    }

    Response tarball(Call call, String name, String fileStem) {
        StoredPackage stored = visible(call, name);
        byte[] bytes = packages.tarball(stored, stored.versionOfFile(fileStem));
        if (call.method().equals("GET")) {
            downloads.count(name);
        }
        return Response.of(200, "application/octet-stream", bytes);
    }

    Response tags(Call call, String name) {
        return Response.json(200, Records.toJson(visible(call, name).tags()));
    }

    Response downloads(Call call, String name, String period) {
        return Response.json(200, downloads.point(visible(call, name).name(), period));
    }

    List<StoredPackage> allVisible(Call call) {
        Optional<String> user = accounts.reader(call);
        return packages.all().stream()
                .filter(stored -> stored.isVisibleTo(user))
                .toList();
    }

    private StoredPackage visible(Call call, String name) {
        Optional<String> user = accounts.reader(call);
        return packages.find(name)
                .filter(stored -> stored.isVisibleTo(user))
                .orElseThrow(() -> Refusal.notFound("`" + name + "`"));
    }
}
