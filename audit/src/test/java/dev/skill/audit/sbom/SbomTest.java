package dev.skill.audit.sbom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Release;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SbomTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @acme/x                            | pkg:npm/%40acme/x@1.0.0-rc.1
            maven:org.acme:x                   | pkg:maven/org.acme/x@1.0.0-rc.1
            github:Acme/Skills/tools/x         | pkg:github/acme/skills@abc#tools/x
            git@git.example.com:acme/x.git     | pkg:generic/x@1.0.0-rc.1?vcs_url=git%2Bssh:%2F%2Fgit%40git.example.com%2Facme%2Fx.git%40abc
            https://example.com/x.zip?v=1      | pkg:generic/x@1.0.0-rc.1?download_url=https:%2F%2Fexample.com%2Fx.zip%3Fv%3D1
            clawhub:acme/x                     | pkg:generic/clawhub/acme/x@1.0.0-rc.1
            ./x                                | pkg:generic/x@1.0.0-rc.1
            """)
    void everySourceHasAPackageUrl(String spec, String purl) {
        Release release = new Release(Spec.parse(spec).origin(), Version.parse("1.0.0-rc.1"), "abc", null);

        assertThat(release.origin().packageUrl(new PackageName("x"), release.version(), release.revision()))
                .isEqualTo(purl);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            apache-2.0                    | [{"license":{"id":"Apache-2.0"}}]
            (MIT OR Apache-2.0) AND ISC   | [{"expression":"(MIT OR Apache-2.0) AND ISC"}]
            LicenseRef-Acme               | [{"expression":"LicenseRef-Acme"}]
            MIT OR                        | [{"license":{"name":"MIT OR"}}]
            (MIT                          | [{"license":{"name":"(MIT"}}]
            See LICENSE.txt               | [{"license":{"name":"See LICENSE.txt"}}]
            """)
    void aLicenceIsAnIdAnExpressionOrAName(String text, String json) {
        assertThat(Json.compact(new LicenseChoices().of(text))).isEqualTo(json);
    }
}
