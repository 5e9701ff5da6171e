package dev.skill.cli.ecosystem;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;

/** A repository on GitHub, {@code acme/skills}, from which another tool has installed skills. */
abstract class ImportFixture extends EcosystemFixture {
    Folder upstream;
    String first;

    @BeforeEach
    void createUpstream() {
        upstream = sandbox.github("acme/skills")
                .withSkill("pdf", "One.")
                .withSkill("docx", "One.")
                .write("skills/pdf/metadata.json", "{}");
        first = upstream.commit();
    }

    void copied(String skill, String body) {
        project.write(".agents/skills/" + skill + "/SKILL.md", Folder.skillText(skill, body))
                .link(".claude/skills/" + skill, "../../.agents/skills/" + skill);
    }

    static Map<String, String> states(Run run) {
        return run.ok().json().get("skills").items().stream()
                .collect(Collectors.toMap(
                        item -> item.get("name").string(),
                        item -> item.get("state").string()));
    }

    static List<String> unmapped(Run run) {
        return run.ok().rows("unmapped", "name");
    }
}
