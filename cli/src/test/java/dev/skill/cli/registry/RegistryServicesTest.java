package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.RegistryServices;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegistryServicesTest extends NpmFixture {
    private static final PackageName NAME = new PackageName("@acme/review");

    private NpmClient client;
    private RegistryServices services;

    @BeforeEach
    void connect() {
        registry.add(
                Seed.of(NAME.text(), "1.0.0").publishedAt(Instant.EPOCH),
                Seed.of("review-library", "1.0.0").keywords("lint"));
        client = closing(project.session(OutputStream.nullOutputStream()))
                .sources()
                .npm();
        services = client.services(client.registryOf(NAME));
    }

    @Test
    void searchFindsOnlySkillPackages() {
        assertThat(services.search("review", 10).orElseThrow())
                .extracting(RegistryServices.Hit::name)
                .containsExactly(NAME);
        assertThat(services.search("library", 10).orElseThrow()).isEmpty();
    }

    @Test
    void advisoriesAreAskedForInBulkAndAreAbsentWhereTheyAreNotServed() {
        registry.addAdvisory(NAME.text(), "<2", "high", "Leaks");
        Map<PackageName, List<Version>> asked = Map.of(NAME, List.of(Version.parse("1.0.0")));
        assertThat(services.advisories(asked).orElseThrow())
                .extracting(RegistryServices.Advisory::title)
                .containsExactly("Leaks");
        registry.inject(Fault.status(404));
        assertThat(services.advisories(asked)).isEmpty();
    }

    @Test
    void aVersionNamesTheKeyThatSignedIt() {
        PublishedVersion published = client.packument(NAME).require(Version.parse("1.0.0"));
        assertThat(published.time()).contains(Instant.EPOCH);
        assertThat(services.keys())
                .extracting(RegistryServices.SigningKey::id)
                .containsExactly(published.signatures().get(0).keyId());
        registry.stopSigning();
        assertThat(services.keys()).isEmpty();
    }
}
