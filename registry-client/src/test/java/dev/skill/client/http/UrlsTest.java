package dev.skill.client.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest {
    @ParameterizedTest
    @CsvSource({
        "https://me:p@ss@host.example/a?token=x, https://host.example/a",
        "https://token:@host.example/, https://host.example/",
        "me:secret@host.example:3128, host.example:3128",
        "https://host.example/@acme%2fa, https://host.example/@acme%2fa"
    })
    void anAddressIsShownWithoutItsSecrets(String url, String shown) {
        assertThat(Urls.display(url)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "https://host.example/b, true",
        "https://me@HOST.example:443/, true",
        "http://host.example/a, false",
        "https://host.example:8443/a, false",
        "https://host.example@other.example/a, false"
    })
    void anOriginIsItsSchemeHostAndPortHoweverTheyAreSpelled(URI other, boolean same) {
        assertThat(Urls.sameOrigin(URI.create("https://host.example/a"), other)).isEqualTo(same);
    }
}
