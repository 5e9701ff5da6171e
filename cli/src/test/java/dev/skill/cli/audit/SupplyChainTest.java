package dev.skill.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.testing.RegistryFixture;
import dev.skill.core.Reporter;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SupplyChainTest extends RegistryFixture {
    @Test
    void anAdvisoryNamesItsPathAndFixMovesToAVersionWithNone() {
        registry.add(
                Seed.of("app", "1.0.0").dependsOn("lib", "^1"), Seed.of("lib", "1.0.0"), Seed.of("bystander", "1.0.0"));
        project.skill("install", "app", "bystander").ok();
        project.skill("audit").ok().says("Pinned the signing key", "no findings");
        registry.add(Seed.of("lib", "1.1.0"), Seed.of("lib", "1.2.0"), Seed.of("bystander", "1.1.0"));
        registry.addAdvisory("lib", "<1.1.0", "high", "Leaks tokens");
        registry.addAdvisory("lib", "1.2.0", "moderate", "Leaks again");

        assertThat(project.skill("audit").exits(1).out())
                .contains("high[advisory]: `lib@1.0.0` (through app > lib): Leaks tokens");
        assertThat(project.skill("audit", "lib@1.2.0").ok().out()).contains("medium[advisory]");
        project.skill("audit", "--fix", "--dry-run").exits(1).says("Would fix: lib 1.0.0 -> 1.1.0");
        assertThat(project.skill("audit", "--fix", "--json")
                        .ok()
                        .json()
                        .get("fixed")
                        .strings())
                .containsExactly("lib 1.0.0 -> 1.1.0");
    }

    @Test
    void fixMovesADependentIfItMustAndSaysWhatItCannotFix() {
        registry.add(Seed.of("app", "1.0.0").dependsOn("lib", "^1"), Seed.of("lib", "1.0.0"), Seed.of("old", "1.0.0"));
        project.skill("install", "app", "old").ok();
        registry.add(Seed.of("app", "1.1.0").dependsOn("lib", "^2"), Seed.of("lib", "2.0.0"), Seed.of("old", "2.0.0"));
        registry.addAdvisory("lib", "<2", "critical", "Bad");
        registry.addAdvisory("old", "<2", "high", "Bad");
        project.skill("audit", "--fix")
                .exits(1)
                .says(
                        "Fixed: app 1.0.0 -> 1.1.0",
                        "Fixed: lib 1.0.0 -> 2.0.0",
                        "cannot fix `old`: 2.0.0 has no advisory");

        project.skill("audit", "accept", "advisory", "old", "--reason", "not reachable")
                .ok();
        project.skill("audit").ok();
        registry.addAdvisory("old", "<2", "high", "Worse");
        project.skill("audit").exits(1);
    }

    @Test
    void amongManyAdvisoriesThoseWithNoFixHoldUpNoOther() {
        List<String> names = List.of("a", "b", "c", "d", "e", "f", "g");
        names.forEach(name -> registry.add(Seed.of(name, "1.0.0")));
        project.skill("install", "a", "b", "c", "d", "e", "f", "g").ok();
        for (String name : names) {
            registry.add(Seed.of(name, "1.1.0"));
            registry.addAdvisory(name, name.equals("c") || name.equals("g") ? "<2" : "<1.1.0", "high", "Bad");
        }

        JsonValue json = project.skill("audit", "--fix", "--json")
                .exits(1)
                .says("cannot fix `c`: every version has an advisory", "cannot fix `g`")
                .json();

        assertThat(json.get("fixed").strings())
                .containsExactly(
                        "a 1.0.0 -> 1.1.0",
                        "b 1.0.0 -> 1.1.0",
                        "d 1.0.0 -> 1.1.0",
                        "e 1.0.0 -> 1.1.0",
                        "f 1.0.0 -> 1.1.0");
    }

    @Test
    void whatTheRegistryHasDoneToAVersionIsFound() {
        registry.add(
                Seed.of("a", "1.0.0"),
                Seed.of("b", "1.0.0"),
                Seed.of("c", "1.0.0"),
                Seed.of("d", "1.0.0").unsigned(),
                Seed.of("e", "1.0.0")
                        .served(metadata -> ((ObjectNode) metadata.at("/dist/signatures/0")).put("sig", "AAAA")));
        project.skill("install", "a", "b", "c", "d", "e").ok();
        registry.overwrite(Seed.of("a", "1.0.0").skill("a", "Changed."));
        registry.deprecate("b", "1.0.0", "use a");
        registry.add(Seed.of("c", "2.0.0")).unpublish("c", "1.0.0");
        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "skill", "rule"))
                .containsExactly(
                        "a changed-release",
                        "e invalid-signature",
                        "c unpublished",
                        "d missing-signature",
                        "b deprecated");
    }

    @Test
    void aKeyOtherThanThePinnedOneIsFoundUntilItIsTrusted() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        project.skill("audit").ok();
        int port = URI.create(registry.url()).getPort();
        registry.close();
        registry = closing(TestRegistry.start(
                        sandbox.folder("impostor").path(), TestRegistry.LOOPBACK, port, Reporter.SILENT))
                .add(Seed.of("a", "1.0.0"));
        sandbox.emptyCache();
        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "skill", "rule"))
                .containsExactly("a untrusted-key");
        project.skill("audit", "--trust-keys").ok();
        project.skill("audit").ok();
    }

    @Test
    void aVersionSignedAfterItsKeyExpiredIsInvalid() {
        registry.add(Seed.of("a", "1.0.0").publishedAt(Instant.parse("2020-01-01T00:00:00Z")), Seed.of("b", "1.0.0"));
        registry.expireKey(Instant.parse("2021-01-01T00:00:00Z"));
        project.skill("install", "a", "b").ok();
        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "skill", "rule"))
                .containsExactly("b invalid-signature");
    }

    @Test
    void aRegistryThatDoesNotAnswerIsNotCheckedAndNeverClean() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        registry.inject(Fault.status(403).onPath("advisories"));
        JsonValue json = project.skill("audit", "--json")
                .exits(3)
                .says("error[not-checked]")
                .json();
        assertThat(json.get("ok").bool(true)).isFalse();
        assertThat(json.get("notChecked").items().get(0).get("check").string()).isEqualTo("advisories");
        registry.clearRequests();
        project.skill("audit", "--offline").ok().says("not checked: advisories");
        assertThat(registry.requests()).isEmpty();
    }
}
