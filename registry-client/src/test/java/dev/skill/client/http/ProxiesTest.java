package dev.skill.client.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "https://npm.example | '' | true",
                "https://npm.example | * | false",
                "https://a.npm.example | other.example, .NPM.example | false",
                "https://npm.example | *.npm.example | false",
                "https://notnpm.example | npm.example | true",
                "https://npm.example:8443 | npm.example:8443 | false",
                "https://npm.example | npm.example:8443 | true",
                "https://192.0.2.7 | 192.0.2.0/24 | false",
                "https://198.51.100.7 | 192.0.2.0/24 | true",
                "https://[2001:db8::1] | 2001:db8::1 | false",
                "https://localhost | '' | false",
                "https://127.0.0.1.example | '' | true",
                "http://npm.example | '' | false"
            })
    void aProxyIsChosenBySchemeUnlessTheHostIsExcepted(String url, String exceptions, boolean proxied) {
        Proxies proxies = new Proxies(Optional.empty(), Optional.of("proxy.example:3128"), exceptions);
        assertThat(proxies.choose(Urls.http(url)).isPresent()).isEqualTo(proxied);
    }
}
