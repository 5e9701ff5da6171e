package dev.skill.cli.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.cli.Session;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.SkillException;
import dev.skill.operations.publish.Publish;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PublishGateTest extends SandboxTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private void check() {
        try (Session session = project.session(err)) {
            new Publish(session.sources(), new PackReport(session.output()))
                    .toSite(project.path(), project.path().resolve("site"), true);
        }
    }

    private void assertRefusedFor(String detail) {
        assertThatThrownBy(this::check)
                .isInstanceOfSatisfying(
                        SkillException.class,
                        error -> assertThat(error.details())
                                .singleElement()
                                .asString()
                                .endsWith(detail));
    }

    @BeforeEach
    void writeManifest() {
        project.write("skill.json", "{\"name\": \"@acme/x\", \"version\": \"1.0.0\"}");
    }

    @Test
    void adviceIsPrintedAndDoesNotStopAPackage() {
        project.write(
                "skills/a/SKILL.md",
                "---\nname: a\ndescription: Use when testing.\nversion: 1.0.0\nmodel: large\n---\n[x](x.md)\n");

        check();

        assertThat(err.toString(UTF_8))
                .contains("medium[broken-link]", "skills/a/SKILL.md:7")
                .doesNotContain("info[");
    }

    @Test
    void aSkillIsJudgedAsWrittenAndNotAsRepaired() {
        project.write("tools/a/SKILL.md", "---\nname: a\ndescription: Use when: testing\n---\nBody.\n");

        assertRefusedFor("yaml at tools/a/SKILL.md:3");
    }

    @Test
    void aCriticalFindingStopsIt() {
        project.withSkill("a", "Hello\u202E there.");

        assertRefusedFor("skills/a/SKILL.md:5");
    }

    @Test
    void aSecretStopsItWhereverItWouldBePublished() {
        String token = "ghp_"
                + Base64.getEncoder()
                        .encodeToString("not a key, only its shape".getBytes(UTF_8))
                        .replace('=', 'Q');
        project.withSkill("a", "Body.").write("notes/private.txt", token);
        check();

        project.write("README.md", token);
        assertRefusedFor("secret at README.md:1");
    }
}
