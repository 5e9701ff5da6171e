package dev.skill.client.npm;

import static dev.skill.core.text.Message.command;

import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Reply;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A registry's address, and what may be sent to it. */
public final class Registry {
    private static final Pattern NOT_THE_OWNER = Pattern.compile("is not an owner|do not have permission");

    private final URI url;
    private final boolean namedByUser;
    private final Function<URI, Optional<String>> authorization;
    private final Optional<String> aboutToken;

    /** {@code aboutToken} says whether {@code SKILL_TOKEN} is sent to it, where that is set. */
    Registry(URI url, boolean namedByUser, Function<URI, Optional<String>> authorization, Optional<String> aboutToken) {
        this.url = url;
        this.namedByUser = namedByUser;
        this.authorization = authorization;
        this.aboutToken = aboutToken;
    }

    /** A registry's address in its one spelling, which ends in a slash. A user and password stay in it. */
    public static URI address(String text) {
        String url = Urls.parse(text.strip()).toString().replaceFirst("[?#].*", "");
        return URI.create(url.replaceFirst("/*$", "/"));
    }

    /** Ends in a slash, and holds no credentials. */
    public URI url() {
        return url;
    }

    /** Whether the user named it, for this run or in their own settings. A project's files and npm's default do not count. */
    boolean isNamedByUser() {
        return namedByUser;
    }

    public boolean hasCredentials() {
        return authorization.apply(url).isPresent();
    }

    void requireCredentials() {
        if (!hasCredentials()) {
            throw withLoginHint(SkillException.refused(Http.UNAUTHORIZED, "you are not logged in to " + this));
        }
    }

    /** This registry, with a token in place of whatever is configured. */
    public Registry withToken(String token) {
        return new Registry(
                url,
                namedByUser,
                target -> Optional.of("Bearer " + token).filter(any -> Urls.sameOrigin(url, target)),
                Optional.empty());
    }

    /** A call that names the npm command of the same purpose, by which GitLab tells a deprecation from a publish. */
    HttpCall call(String command, String method, String path) {
        return call(method, path).header(Http.NPM_COMMAND, command);
    }

    /** A call to a path of the registry. */
    HttpCall call(String method, String path) {
        return call(method, resolve(path)).header("Accept", "application/json");
    }

    /** A call to an address that the registry named, which may be another server's. */
    HttpCall call(String method, URI target) {
        HttpCall call = HttpCall.of(method, target).header(Http.NPM_COMMAND, "install");
        return authorization
                .apply(target)
                .map(value -> call.credential("Authorization", value))
                .orElse(call);
    }

    URI resolve(String path) {
        return Urls.parse(url + path);
    }

    /** The path of a package's document. */
    static String path(PackageName name) {
        return name.text().replace("/", "%2f");
    }

    /** Runs an exchange, and adds the remedy to a refusal of our credentials. */
    <T> T explaining(Supplier<T> exchange) {
        try {
            return exchange.get();
        } catch (SkillException e) {
            throw e.code().equals(Http.UNAUTHORIZED) ? withLoginHint(e) : e;
        }
    }

    SkillException withLoginHint(SkillException error) {
        if (error.getCause() instanceof Reply.Forbidden said
                && NOT_THE_OWNER.matcher(String.valueOf(said.getMessage())).find()) {
            return error.hint(
                    "the name is someone else's: ask them for the right, or publish under a scope of your own");
        }
        aboutToken.ifPresent(error::detail);
        return error.hint(
                (hasCredentials() ? "the credentials may have expired or lack the right; " : "") + "log in with ",
                command("login --registry " + url));
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
