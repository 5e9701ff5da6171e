package dev.skill.cli.author;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.agents.Agents;
import dev.skill.audit.lint.Linter;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Limits;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what the linter says of each agent against the real one, and runs it on real skills. */
class LintIT extends SandboxTest {
    private static final Map<String, String> FLAWED = Map.ofEntries(
            Map.entry("fine", "name: fine\ndescription: Use it"),
            Map.entry("colon", "name: colon\ndescription: Use: it"),
            Map.entry("repeated", "name: repeated\ndescription: Use\ndescription: it"),
            Map.entry("broken", "name: broken\ndescription: Use it\ntags: [a, b"),
            Map.entry("nameless", "description: Use it"),
            Map.entry("n".repeat(65), "name: " + "n".repeat(65) + "\ndescription: Use it"),
            Map.entry("café", "name: café\ndescription: Use it"),
            Map.entry("123", "name: 123\ndescription: Use it"),
            Map.entry("silent", "name: silent"),
            Map.entry("wordy", "name: wordy\ndescription: " + "x".repeat(1025)),
            Map.entry("listed", "name: listed\ndescription: [Use it]"),
            Map.entry("meta", "name: meta\ndescription: Use it\nmetadata: hello"),
            Map.entry("hint", "name: hint\ndescription: Use it\nargument-hint: [file]"));

    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void anAgentLoadsExactlyTheSkillsThatTheLinterSaysItWill(String agent) throws IOException {
        Folder store = project.in(Agents.STORE);
        FLAWED.forEach((name, yaml) -> store.write(name + "/SKILL.md", "---\n" + yaml + "\n---\nBody.\n"));
        store.write("marked/SKILL.md", "\uFEFF" + Folder.skillText("marked", "Body."))
                .write(
                        "wide/SKILL.md",
                        ("\uFEFF" + Folder.skillText("wide", "Body.")).getBytes(StandardCharsets.UTF_16LE))
                .write("latin/SKILL.md", Folder.skillText("latin", "Café.").getBytes(StandardCharsets.ISO_8859_1))
                .write("late/SKILL.md", "\n" + Folder.skillText("late", "Body."))
                .write("lower/skill.md", Folder.skillText("lower", "Body."))
                .link("linked/SKILL.md", "../../../linked.md");
        project.write("linked.md", Folder.skillText("linked", "Body.")).commit();
        List<String> loadable = project.installed().stream()
                .filter(name -> new Linter(Limits.STANDARD)
                        .rejections(store.path().resolve(name)).stream()
                                .noneMatch(rejection -> rejection.agent().equals(Agents.named(agent))))
                .collect(Collectors.toCollection(ArrayList::new));
        if (agent.equals("opencode")) {
            // It lists a skill that has no description, but hides it from the model.
            loadable.add("silent");
        }

        assertThat(RealAgents.skillsSeenBy(agent, project)).containsExactlyInAnyOrderElementsOf(loadable);
    }

    @Test
    void ofTheCorpusOnlyTheOneMisnamedSkillFails() {
        List<String> failures = new ArrayList<>();
        Interop.CORPUS.forEach((name, skills) -> {
            JsonValue report =
                    Interop.corpus(sandbox, name).launch("lint", "--json").json();
            assertThat(report.get("skills").integer(0)).isEqualTo(skills.longValue());
            report.get("findings").items().stream()
                    .filter(finding -> finding.get("severity").string().equals("high"))
                    .forEach(finding -> failures.add(finding.get("rule").string() + " "
                            + finding.get("skill").string()));
        });

        assertThat(failures).containsExactly("name-mismatch postgresql-table-design");
    }
}
