package dev.skill.agents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.Environment;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentsTest {
    @Test
    void everyAgentReadsTheFolderThatGetsItsLinks() {
        Path root = Path.of("project").toAbsolutePath();
        Environment environment = new Environment(root, Map.of("HOME", "home"));
        Scope scope = new Scope(root, false, environment);
        for (Agent agent : Agents.all()) {
            assertThat(agent.readFolders(scope)).contains(root.resolve(agent.projectFolder()));
            agent.personalFolder(environment)
                    .ifPresent(own ->
                            assertThat(agent.readFolders(scope.personal())).contains(own));
        }
    }

    @Test
    void everyAdapterHasARowThatBothOfItsNamesFind() {
        for (Adapter adapter : Adapters.all()) {
            assertThat(adapter.agent().id()).isEqualTo(adapter.id());
            assertThat(Agents.named(adapter.shortName())).isEqualTo(adapter.agent());
        }
    }

    /** A change here would change which skills an install takes from a package. */
    @ParameterizedTest
    @CsvSource({
        ".agents/skills/a, true",
        "tools/.claude/skills/a, true",
        ".codex/skills/a, true",
        ".github/skills/a, true",
        ".opencode/skills/a, true",
        ".opencode/skill/a, false",
        ".copilot/skills/a, false",
        "skills/.curated/a, false",
        "data/skills/.a, false"
    })
    void aPackageKeepsTheSkillsOfHiddenSkillsFoldersForItsOwnAgents(String path, boolean kept) {
        assertThat(Agents.isInHiddenSkillsFolder(path)).isEqualTo(kept);
    }
}
