package dev.skill.audit.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    @ParameterizedTest
    @CsvSource({
        "npm:@acme/*, @acme/deploy, true",
        "npm:@acme/*, @acme-evil/deploy, false",
        "npm:*, @acme/deploy, true",
        "npm:a, ab, false",
        "github:acme/*, Acme/skills/pdf, true",
        "github:acme, acme/skills, true",
        "github:acme/skills, acme/skills-evil, false",
        "file:*, ./tools/a, true",
        "file:./tools, ./tools/../other, false",
        "maven:com.acme:*, maven:com.acme:a, true",
        "https://*.acme.example, https://skills.acme.example/a.zip, true",
        "https://*.acme.example, https://evil.example/.acme.example, false",
        "https://acme.example/ok, https://acme.example/ok/%2e%2e/no.zip, false",
        "https://acme.example, https://acme.example.evil.example, false",
        "npm:*, @builtin/lint, true"
    })
    void aSourceIsAllowedBySegments(String pattern, String spec, boolean allowed) {
        assertThat(policy("'allowedSources': ['" + pattern + "']")
                        .refusalOf(Spec.parse(spec).origin())
                        .isEmpty())
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "@acme/deploy, true",
        "@acme/*, true",
        "alias, true",
        "' Alias ', true",
        "@acme/deploy@<2, true",
        "@acme/deploy@>=2, false",
        "npm:@acme/deploy, true",
        "deploy, false"
    })
    void aPackageIsDeniedUnderAnyOfItsNames(String pattern, boolean denied) {
        Release release = new Release(Spec.parse("@acme/deploy").origin(), Version.of(1, 0, 0), null, null);
        assertThat(policy("'deniedPackages': ['" + pattern + "']")
                        .refusalOf(new PackageName("alias"), release)
                        .isPresent())
                .isEqualTo(denied);
    }

    @ParameterizedTest
    @CsvSource({
        "mit, true",
        "MIT OR GPL-3.0, true",
        "MIT AND GPL-3.0, false",
        "(GPL-3.0 OR MIT) AND Apache-2.0, true",
        "GPL-3.0 AND MIT OR ISC, false",
        "Apache-2.0 WITH LLVM-exception, true",
        "MIT with restrictions of ours, false",
        "MIT OR (, true",
        "(MIT, false",
        "See LICENSE, false"
    })
    void aLicenceIsAnSpdxExpression(String license, boolean allowed) {
        assertThat(new AllowedLicenses(List.of("MIT", "Apache-2.0")).allow(Optional.of(license)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"'7d', 10080", "'2 weeks', 20160", "'12H', 720", "90, 90"})
    void aReleaseIsOldEnoughFromTheVeryMinute(String age, long minutes) {
        Policy policy = policy("'minimumReleaseAge': " + age);
        Release release = new Release(Spec.parse("a").origin(), Version.ZERO, null, null);
        Instant then = Instant.EPOCH.plus(Duration.ofMinutes(minutes));
        assertThat(policy.refusalOfAge(release, Optional.of(Instant.EPOCH), then))
                .isEmpty();
        assertThat(policy.refusalOfAge(release, Optional.of(Instant.EPOCH), then.minusSeconds(1)))
                .isPresent();
        assertThat(policy.refusalOfAge(release, Optional.empty(), then)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'allowedSource': []",
                "'allowedSources': 'npm:*'",
                "'allowedSources': ['acme/*']",
                "'deniedCapabilities': ['script']",
                "'minimumReleaseAge': 'soon'",
                "'minimumReleaseAge': -1",
                "'requireSignatures': 'yes'",
                "'signingKeys': ['abc']",
                "'deniedPackages': ['a@soon']"
            })
    void aMistakeIsAnErrorThatNamesTheField(String member) {
        assertThatThrownBy(() -> policy(member))
                .isInstanceOf(SkillException.class)
                .hasMessageContaining("`skill.json`: `policy." + member.substring(1, member.indexOf("':")));
    }

    private static Policy policy(String members) {
        return Policy.of(Manifest.parse(("{'policy': {" + members + "}}").replace('\'', '"'), "skill.json"));
    }
}
