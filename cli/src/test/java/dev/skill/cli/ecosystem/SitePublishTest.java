package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SitePublishTest extends SiteFixture {
    @Test
    void aSiteKeepsOtherPackagesSkillsAndDropsThoseThatAPackageLost() {
        publish(authored("review", "1.0.0", "code-review")).ok();
        publish(authored("deploy", "1.0.0", "stage", "rollback")).ok();
        publish(authored("deploy", "1.1.0", "stage")).ok().says("- rollback", "beside 1 other skill");
        SortedMap<String, String> before = site.snapshot();

        publish(authored("rival", "1.0.0", "stage")).refused("name-clash").says("from `@acme/deploy`");
        publish(authored("more", "1.0.0", "more"), "--dry-run").ok();
        publish(authored("deploy", "1.1.0", "stage")).ok();
        project.skill("install", host.url()).ok();

        assertThat(site.snapshot()).isEqualTo(before);
        assertThat(project.installed()).containsExactly("code-review", "stage");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/.well-known/agent-skills/stage", "/.well-known/agent-skills/index.json"})
    void aLockOnOurSiteRestoresAfterLaterReleases(String path) {
        publish(authored("deploy", "1.0.0", "stage", "rollback")).ok();
        project.skill("install", host.url() + path).ok();
        publish(authored("deploy", "2.0.0", "stage")).ok();
        becomeFreshClone();

        project.skill("ci").ok();

        assertThat(project.stored("stage")).contains("deploy 1.0.0");
        assertThat(project.installed()).hasSize(path.endsWith("stage") ? 1 : 2);
    }

    @Test
    void publishingBesideAnOlderIndexHidesNoneOfItsSkills() {
        site.write(
                        ".well-known/skills/index.json",
                        "{\"skills\": [{\"name\": \"pdf\", \"description\": \"PDFs.\", \"files\": [\"SKILL.md\"]}]}")
                .write(".well-known/skills/pdf/SKILL.md", PDF);
        publish(authored("deploy", "1.0.0", "stage")).ok();

        project.skill("install", host.url()).ok();

        assertThat(project.installed()).containsExactly("pdf", "stage");
    }

    @Test
    void anIndexThatCannotBeReadIsNotOverwritten() {
        site.write(INDEX, "{\"skills\": [");

        publish(authored("deploy", "1.0.0", "stage")).refused("invalid-json");

        assertThat(site.snapshot()).containsOnlyKeys(INDEX);
    }

    private Run publish(Folder author, String... options) {
        return author.skill(Argv.of("publish", "--site", site.path(), options));
    }
}
