package dev.skill.client.http;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How this machine reaches the network. It comes from the user alone: a project that could choose the proxy and the
 * certificate authority could read every token.
 *
 * @param timeout the longest silence on a connection
 * @param retries how often a failed read is repeated
 */
public record Network(Duration timeout, int retries, Proxies proxies, Authorities authorities) {
    public static final String TIMEOUT = "http.timeout";
    public static final String RETRIES = "http.retries";
    public static final String PROXY = "http.proxy";
    public static final String NO_PROXY = "http.noProxy";
    public static final String CA_FILE = "http.caFile";
    public static final int STANDARD_TIMEOUT = 20;
    public static final int STANDARD_RETRIES = 3;

    /** Our own settings come first, then those of the user's {@code .npmrc}, then the environment. */
    public static Network read(Environment environment, UserConfig config, Function<String, Optional<String>> npmrc) {
        Function<String, Optional<String>> variable =
                name -> environment.variable(name).or(() -> environment.variable(name.toUpperCase(Locale.ROOT)));
        Proxies proxies = new Proxies(
                config.get(PROXY).or(() -> npmrc.apply("proxy")).or(() -> variable.apply("http_proxy")),
                config.get(PROXY)
                        .or(() -> npmrc.apply("https-proxy"))
                        .or(() -> npmrc.apply("proxy"))
                        .or(() -> variable.apply("https_proxy")),
                config.get(NO_PROXY)
                        .or(() -> npmrc.apply("noproxy"))
                        .or(() -> variable.apply("no_proxy"))
                        .orElse(""));
        Stream<Path> named = Stream.of(config.get(CA_FILE), npmrc.apply("cafile"))
                .flatMap(Optional::stream)
                .map(file -> environment.home().resolve(file.replaceFirst("^~/", "")));
        // Other programs share these variables, and pass over a file that is not there.
        Stream<Path> ambient = Stream.of("NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE")
                .flatMap(name -> environment.path(name).stream())
                .filter(file -> file.toFile().length() > 0);
        return new Network(
                Duration.ofSeconds(number(config, TIMEOUT, 1, STANDARD_TIMEOUT)),
                number(config, RETRIES, 0, STANDARD_RETRIES),
                proxies,
                new Authorities(Stream.concat(named, ambient).distinct().toList(), npmrc.apply("ca")));
    }

    private static int number(UserConfig config, String key, int least, int standard) {
        String value = config.get(key).orElse(Integer.toString(standard));
        if (!value.matches("\\d{1,5}") || Integer.parseInt(value) < least) {
            throw SkillException.refused(
                    "invalid-config",
                    "`" + config.file() + "`: `" + key + "` must be a whole number from " + least + " to 99999, not `"
                            + value + "`");
        }
        return Integer.parseInt(value);
    }
}
