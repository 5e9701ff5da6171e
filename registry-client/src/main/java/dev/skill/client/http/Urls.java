package dev.skill.client.http;

import dev.skill.core.SkillException;
import java.net.URI;
import java.util.Objects;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Reads, compares and shows web addresses. */
public final class Urls {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[?::1]?");

    private Urls() {}

    /** An absolute {@code http} or {@code https} address, in its canonical form. */
    public static URI parse(String text) {
        return http(text).uri();
    }

    /** The address that a link found at {@code base} leads to. */
    public static URI resolve(URI base, String link) {
        HttpUrl url = http(base.toString()).resolve(link);
        if (url == null) {
            throw invalid(link);
        }
        return url.uri();
    }

    /** Whether scheme, host and port are equal. */
    public static boolean sameOrigin(URI a, URI b) {
        boolean spelledAlike = a.getHost() != null
                && a.getRawAuthority().equals(b.getRawAuthority())
                && Objects.equals(a.getScheme(), b.getScheme());
        return spelledAlike || sameOrigin(http(a.toString()), http(b.toString()));
    }

    /** Tells this machine from others, by a host's name alone. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    /** The address without user, password and query, any of which may be a secret. */
    public static String display(Object url) {
        String text = url.toString();
        if (text.indexOf('@') < 0 && text.indexOf('?') < 0 && text.indexOf('#') < 0) {
            return text;
        }
        return text.replaceFirst("^([^/@]*//)?[^/]*[^/@]@", "$1").replaceFirst("(?s)[?#].*", "");
    }

    static boolean sameOrigin(HttpUrl a, HttpUrl b) {
        return a.scheme().equals(b.scheme()) && a.host().equals(b.host()) && a.port() == b.port();
    }

    static HttpUrl http(String text) {
        HttpUrl url = HttpUrl.parse(text);
        if (url == null) {
            throw invalid(text);
        }
        return url;
    }

    private static SkillException invalid(String text) {
        return SkillException.refused("invalid-url", "`" + display(text) + "` is not an `http` or `https` address")
                .hint("write it whole, as in `https://HOST/PATH`");
    }
}
