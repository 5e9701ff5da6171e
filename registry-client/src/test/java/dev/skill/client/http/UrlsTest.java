package dev.skill.client.http;

import static org.assertj.core.api.Assertions.assertThat;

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
}
