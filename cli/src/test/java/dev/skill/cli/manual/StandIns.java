package dev.skill.cli.manual;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Sandbox;
import java.util.List;

/** Local repositories with the names, versions and parts of the public ones that the guides install. */
final class StandIns {
    private StandIns() {}

    static void create(Sandbox sandbox) {
        sandbox.redirectGitHub();
        superpowers(sandbox.github("obra/superpowers"));
        marketplace(sandbox.github("anthropics/claude-plugins-official"));
    }

    private static void superpowers(Folder repository) {
        for (String version : List.of("6.1.1", "6.2.0")) {
            repository
                    .write(".claude-plugin/plugin.json", manifest("superpowers", version))
                    .withSkill("writing-plans", "Plan, as of " + version + ".")
                    .withSkill("test-driven-development", "Test, as of " + version + ".")
                    .withSkill("brainstorming", "Think.")
                    .commit();
            repository.git("tag", "v" + version);
        }
    }

    private static void marketplace(Folder repository) {
        Folder featureDev = repository
                .in("plugins/feature-dev")
                .write(".claude-plugin/plugin.json", "{\"name\": \"feature-dev\"}")
                .write("commands/feature-dev.md", "---\ndescription: Builds a feature.\n---\nBuild it.\n");
        for (String name : List.of("code-architect", "code-explorer", "code-reviewer")) {
            featureDev.write(
                    "agents/" + name + ".md",
                    "---\nname: " + name + "\ndescription: Helps.\ntools: Read, Grep\nmodel: sonnet\n---\nHelp.\n");
        }
        repository
                .in("plugins/explanatory-output-style")
                .write(".claude-plugin/plugin.json", manifest("explanatory-output-style", "1.0.0"))
                .script("hooks-handlers/session-start.sh", "echo started")
                .write("hooks/hooks.json", """
                        {"hooks": {"SessionStart": [{"hooks": [{"type": "command",
                          "command": "bash \\"${CLAUDE_PLUGIN_ROOT}/hooks-handlers/session-start.sh\\""}]}]}}
                        """);
        repository.write(".claude-plugin/marketplace.json", """
                {"name": "claude-plugins-official", "plugins": [
                  {"name": "feature-dev", "source": "./plugins/feature-dev"},
                  {"name": "explanatory-output-style", "source": "./plugins/explanatory-output-style"}]}
                """).commit();
    }

    private static String manifest(String name, String version) {
        return "{\"name\": \"" + name + "\", \"version\": \"" + version + "\"}";
    }
}
