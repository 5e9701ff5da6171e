package dev.skill.client.http;

import dev.skill.core.SkillException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Which proxy a request goes through. Loopback is always reached directly. */
public final class Proxies {
    private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");

    private final Optional<String> plain;
    private final Optional<String> secure;
    private final List<String> exceptions;

    Proxies(Optional<String> plain, Optional<String> secure, String exceptions) {
        this.plain = plain;
        this.secure = secure;
        this.exceptions = Stream.of(exceptions.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    /** Reads {@code [http://][USER:PASSWORD@]HOST[:PORT]}. */
    public static URI parse(String text) {
        HttpUrl proxy = HttpUrl.parse(text.contains("://") ? text : "http://" + text);
        if (proxy == null || proxy.isHttps()) {
            throw SkillException.refused(
                    "invalid-proxy", "the proxy `" + Urls.display(text) + "` is not of the form `http://HOST:PORT`");
        }
        return proxy.uri();
    }

    /** The proxy for an address, with its login. */
    public Optional<URI> choose(URI url) {
        return choose(Urls.http(url.toString())).map(HttpUrl::uri);
    }

    Optional<HttpUrl> choose(HttpUrl url) {
        String host = url.host();
        if (Urls.isLoopback(host) || exceptions.stream().anyMatch(entry -> covers(entry, host, url.port()))) {
            return Optional.empty();
        }
        return (url.isHttps() ? secure : plain)
                .map(text -> Urls.http(parse(text).toString()));
    }

    private static boolean covers(String entry, String host, int port) {
        String[] block = entry.split("/");
        if (block.length == 2 && IPV4.matcher(block[0]).matches() && block[1].matches("[12]?\\d|3[012]")) {
            return IPV4.matcher(host).matches()
                    && (number(host) ^ number(block[0])) >> (32 - Integer.parseInt(block[1])) == 0;
        }
        String domain = entry.replaceFirst(":" + port + "$", "").replaceAll("^\\*?\\.|[\\[\\]]", "");
        return entry.equals("*") || host.equals(domain) || host.endsWith("." + domain);
    }

    private static long number(String address) {
        return Stream.of(address.split("\\.")).mapToLong(Long::parseLong).reduce(0, (high, low) -> high << 8 | low);
    }
}
