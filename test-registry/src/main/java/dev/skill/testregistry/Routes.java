package dev.skill.testregistry;

import dev.skill.core.SkillException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which request is answered by what. */
final class Routes {
    private static final String NAME = "((?:@[^/]+/)?[^/@-][^/]*)";
    private static final String TAGS = "/-/package/" + NAME + "/dist-tags";
    private static final String TARBALL = "/" + NAME + "/-/(.+)\\.tgz";
    private static final String REVISION = "/-rev/([^/]+)";
    private static final String USER = "/-/user/org\\.couchdb\\.user:([^/]+)";

    private record Route(String method, Pattern path, BiFunction<Call, Matcher, Response> handler) {}

    private final List<Route> routes = new ArrayList<>();

    Routes(
            Packages packages,
            Accounts accounts,
            SigningKey key,
            Advisories advisories,
            DownloadCounts downloads,
            HostedRules hosted,
            Clock clock) {
        ReadRoutes read = new ReadRoutes(packages, accounts, downloads);
        WriteRoutes write = new WriteRoutes(packages, accounts, hosted);
        Logins logins = new Logins(accounts);
        SearchRoute search = new SearchRoute(read, downloads, clock);

        on("GET", "/|/-/ping", (call, path) -> Response.ok(200));
        on("GET", "/-/whoami", (call, path) -> logins.whoami(call));
        on("GET", USER, (call, path) -> logins.profile(call, path.group(1)));
        on("PUT", USER + "(?:/-rev/.*)?", (call, path) -> logins.logIn(call, path.group(1)));
        on("DELETE", "/-/user/token/(.+)", (call, path) -> logins.logOut(path.group(1)));
        on("GET", "/-/v1/search", (call, path) -> {
            hosted.checkSearch(call);
            return search.answer(call);
        });
        on(
                "POST",
                "/-/npm/v1/oidc/token/exchange/package/" + NAME,
                (call, path) -> hosted.exchange(call, path.group(1)));
        on("GET", "/-/npm/v1/keys", (call, path) -> Response.json(200, key.published()));
        on("POST", "/-/npm/v1/security/advisories/bulk", (call, path) -> {
            accounts.reader(call);
            return Response.json(200, advisories.affecting(call.json(Call.LARGEST_BODY)));
        });
        on(
                "GET",
                "/downloads/point/([^/]+)/" + NAME,
                (call, path) -> read.downloads(call, path.group(2), path.group(1)));
        on("GET", TAGS, (call, path) -> read.tags(call, path.group(1)));
        on("PUT", TAGS + "/([^/]+)", (call, path) -> write.tag(call, path.group(1), path.group(2)));
        on("DELETE", TAGS + "/([^/]+)", (call, path) -> write.untag(call, path.group(1), path.group(2)));
        on("GET", "/" + NAME + "/?", (call, path) -> read.packument(call, path.group(1)));
        on("GET", TARBALL, (call, path) -> read.tarball(call, path.group(1), path.group(2)));
        on("GET", "/" + NAME + "/([^/]+)", (call, path) -> read.manifest(call, path.group(1), path.group(2)));
        on(
                "PUT",
                "/" + NAME,
                (call, path) -> hosted.refusalOfToken(call).orElseGet(() -> write.put(call, path.group(1))));
        on("PUT", "/" + NAME + REVISION, (call, path) -> write.revise(call, path.group(1), path.group(2)));
        on("DELETE", "/" + NAME + REVISION, (call, path) -> write.unpublish(call, path.group(1), path.group(2)));
        on(
                "DELETE",
                TARBALL + REVISION,
                (call, path) -> write.deleteTarball(call, path.group(1), path.group(2), path.group(3)));
    }

    private void on(String method, String path, BiFunction<Call, Matcher, Response> handler) {
        routes.add(new Route(method, Pattern.compile(path), handler));
    }

    Response answer(Call call) {
        String method = call.method().equals("HEAD") ? "GET" : call.method();
        try {
            for (Route route : routes) {
                Matcher path = route.path().matcher(call.path());
                if (route.method().equals(method) && path.matches()) {
                    return route.handler().apply(call, path);
                }
            }
            return Response.error(404, "this registry has no such route");
        } catch (Refusal e) {
            return e.reply();
        } catch (SkillException e) {
            return Response.error(e.kind() == SkillException.Kind.ENVIRONMENT ? 500 : 400, e.getMessage());
        }
    }
}
