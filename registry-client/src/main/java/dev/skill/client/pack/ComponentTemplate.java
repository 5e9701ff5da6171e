package dev.skill.client.pack;

import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A first example of each kind of component that a package can declare. */
public enum ComponentTemplate {
    SUBAGENT,
    COMMAND,
    RULE,
    HOOK;

    public static ComponentTemplate parse(String text) {
        return Stream.of(values())
                .filter(kind -> kind.toString().equals(text) || kind.key().equals(text))
                .findFirst()
                .orElseThrow(() -> SkillException.usage("`" + text + "` is not a kind of component")
                        .hint("the kinds are " + Words.quoted(List.of(values()))));
    }

    /** Its field of {@code skill.json}, and its folder. */
    String key() {
        return this + "s";
    }

    /** What that field says. */
    String path() {
        return this == HOOK ? "./hooks/hooks.json" : "./" + key();
    }

    Map<String, String> files(SkillName name) {
        return switch (this) {
            case SUBAGENT -> Map.of("subagents/" + name + "-reviewer.md", """
                    ---
                    name: NAME-reviewer
                    description: Reviews a change for NAME. Use when a change is ready.
                    tools: Read, Grep, Glob
                    ---

                    Say what the subagent looks for, and what it reports.
                    """.replace("NAME", name.text()));
            case COMMAND -> Map.of("commands/run-" + name + ".md", """
                    ---
                    description: Say what the command does.
                    argument-hint: "[file]"
                    ---

                    Say what the agent does with $ARGUMENTS.
                    """);
            case RULE -> Map.of("rules/" + name + ".md", """
                    ---
                    paths: ["src/**"]
                    ---

                    Say what holds for these files.
                    """);
            case HOOK ->
                new TreeMap<>(Map.of(
                        "hooks/hooks.json",
                        """
                    {
                      "hooks": {
                        "SessionStart": [
                          {"hooks": [{"type": "command", "command": "sh \\"${CLAUDE_PLUGIN_ROOT}/hooks/start.sh\\""}]}
                        ]
                      }
                    }
                    """,
                        "hooks/start.sh",
                        "echo \"Say what the agent should know as a session starts.\"\n"));
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
