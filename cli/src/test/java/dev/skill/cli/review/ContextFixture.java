package dev.skill.cli.review;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonValue;
import java.util.List;

/** Reads what {@code skill context} reports. */
abstract class ContextFixture extends SandboxTest {
    JsonValue measure(Folder folder, String agent, String... more) {
        return folder.skill(Argv.of("context", "--json", "--agent", agent, more))
                .json();
    }

    List<String> findings(String agent) {
        return measure(project, agent).get("findings").items().stream()
                .map(found -> found.get("rule").string() + " "
                        + found.get("file").string() + ":" + found.get("line").scalar())
                .toList();
    }

    void writeSkill(String name, String description, String more) {
        project.write(
                ".agents/skills/" + name + "/SKILL.md",
                "---\nname: " + name + "\ndescription: " + description + "\n" + more + "---\nBody.\n");
    }
}
