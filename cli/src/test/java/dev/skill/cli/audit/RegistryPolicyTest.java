package dev.skill.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.RegistryFixture;
import dev.skill.testregistry.Seed;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RegistryPolicyTest extends RegistryFixture {
    @Test
    void aVersionThatIsTooNewOrDeniedIsPassedOver() {
        Instant old = Instant.now().minus(Duration.ofDays(30));
        registry.add(
                Seed.of("a", "1.0.0").publishedAt(old),
                Seed.of("a", "1.1.0").publishedAt(old),
                Seed.of("a", "1.2.0"),
                Seed.of("fresh", "1.0.0"));
        Hazards.setPolicy(project, "'minimumReleaseAge': '7d', 'deniedPackages': ['a@1.1.0']");
        project.skill("install", "a@latest").ok().says("`minimumReleaseAge` is 7 days");
        assertThat(project.stored("a")).contains("From a 1.0.0");
        project.skill("install", "fresh").refused("policy");
        Hazards.setPolicy(project, "'minimumReleaseAge': '7d', 'minimumReleaseAgeExclude': ['fresh']");
        project.skill("install", "fresh").ok();
        Hazards.setPolicy(project, "'minimumReleaseAge': '7d'");
        project.skill("update").ok();
        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "skill", "rule"))
                .containsExactly("fresh policy");
    }

    @Test
    void theSolverGoesBackToAReleaseThatNeedsNothingDenied() {
        registry.add(Seed.of("app", "1.0.0"), Seed.of("app", "1.1.0").dependsOn("bad", "^1"), Seed.of("bad", "1.0.0"));
        Hazards.setPolicy(project, "'deniedPackages': ['bad']");
        project.addToManifest("\"dependencies\": {\"app\": \"^1\"}");
        project.skill("install").ok();
        assertThat(project.installed()).containsExactly("app");
    }

    @Test
    void aSourceThatIsNotAllowedIsNeverContacted() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        Hazards.setPolicy(project, "'allowedSources': ['file:*']");
        sandbox.emptyCache();
        registry.clearRequests();
        project.skill("verify").refused("policy");
        project.skill("update").refused("policy");
        project.skill("audit").exits(1);
        project.skill("audit", "b").refused("policy");
        project.skill("install", "b").refused("policy").says("the source `npm:b` is not allowed");
        project.delete(".agents").skill("ci").refused("policy");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void requiredSignaturesMustBeThereAndByATrustedKey() {
        registry.add(Seed.of("a", "1.0.0"), Seed.of("b", "1.0.0").unsigned(), Seed.of("c", "1.0.0"));
        Hazards.setPolicy(project, "'requireSignatures': true");
        String said = project.skill("install", "a").ok().err();
        project.skill("install", "b").refused("policy").says("has no registry signature");
        Hazards.setPolicy(project, "'requireSignatures': true, 'signingKeys': ['SHA256:" + "A".repeat(43) + "=']");
        project.skill("install", "c").refused("policy").says("not a trusted key");
        Hazards.setPolicy(
                project,
                "'requireSignatures': true, 'signingKeys': ['" + said.replaceFirst("(?s).*(SHA256:\\S+).*", "$1")
                        + "']");
        project.skill("install", "c").ok();
    }
}
