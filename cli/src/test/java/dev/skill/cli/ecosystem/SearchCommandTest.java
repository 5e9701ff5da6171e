package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Run;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class SearchCommandTest extends EcosystemFixture {
    @BeforeEach
    void answerSearches() {
        hub.answer("/api/search\\?q=pdf&limit=10", 200, """
                        {"skills": [{"name": "PDF Forms", "source": "org/skills", "installs": 12}, {"name": "pdf", "source": "$(touch x)/y"}]}""").answer("/api/v1/search\\?q=pdf&.*", 200, """
                        {"results": [{"slug": "pdf", "ownerHandle": "labs", "version": "1.2.0", "summary": "Reads\\u001b[2J\\nPDFs."}, {"slug": "a;b"}]}""");
    }

    @Test
    void everyProviderAnswersWithASpecThatInstalls() {
        sandbox.github("org/skills")
                .write("forms/SKILL.md", Folder.skillText("PDF Forms", "Fill them."))
                .withSkill("other", "No.")
                .commit();
        TestRegistry registry = startRegistry();
        config(
                "registry",
                registry.add(Seed.of("@acme/pdf-tools", "2.0.0").field("description", "Splits PDFs."))
                        .url());

        Run run = project.skill("search", "pdf").ok();
        project.skill("install", "@acme/pdf-tools", "org/skills@pdf-forms").ok();

        assertThat(run.out()).isEqualTo("""
                    clawhub:labs/pdf      1.2.0  clawhub    Reads\\u{1b}[2J PDFs.
                    @acme/pdf-tools       2.0.0  npm        Splits PDFs.
                    org/skills@pdf-forms         skills-sh  12 installs
                    """);
        assertThat(project.installed()).containsExactly("pdf-forms", "pdf-tools");
    }

    @Test
    void aProviderThatIsDownCostsAWarning() {
        config("search.clawhub", host("down").answer(".*", 503, "busy").url());
        config("search.npm", "off");

        JsonValue json = project.skill("search", "pdf", "--json")
                .ok()
                .says("warning: `clawhub` was not searched")
                .json();

        assertThat(json.get("results").items())
                .extracting(item -> item.get("spec").string())
                .containsExactly("org/skills@pdf-forms");
        assertThat(json.get("failures").items())
                .extracting(item -> item.get("provider").string())
                .containsExactly("clawhub");
        assertThat(hub.requests()).hasSize(1);
    }

    @Test
    void whenNoProviderAnswersTheEnvironmentHasFailed() {
        project.skill("search", "other", "--from", "skills-sh,clawhub").exits(3).says("skills-sh: ", "clawhub: ");
    }

    @Test
    void offlineOnlyTheFirstPartyPackagesAreSearched() {
        assertThat(project.skill("search", "TypeScript", "lint", "--offline")
                        .ok()
                        .out())
                .startsWith("@builtin/lint-typescript ");
        assertThat(hub.requests()).isEmpty();
    }

    @Test
    void aRegistryThatIsOnlySearchedDoesNotGetTheToken() {
        Host other = host("other").answer(".*", 200, "{\"objects\": []}");
        config("search.npm", other.url());
        sandbox.set("SKILL_TOKEN", "secret-token");

        project.skill("search", "pdf", "--from", "npm").ok().says("Nothing matches `pdf`");

        assertThat(other.requests())
                .isNotEmpty()
                .allMatch(request -> request.authorization().isEmpty());
    }
}
