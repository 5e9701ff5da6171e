package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.reference.Carrier;
import dev.skill.core.skill.Repair;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RealSkillsIT extends SandboxTest {
    private static final String[] MAIN_AGENTS = {
        "init", "--agent", "claude-code", "codex", "cursor", "gemini-cli", "github-copilot", "opencode"
    };

    @Test
    void theCorpusInstallsWholeRestoresInACloneAndIsSeenOnceByEveryAgent() throws IOException {
        project.launch(MAIN_AGENTS).ok();
        int total = 0;
        for (Map.Entry<String, Integer> entry : Interop.CORPUS.entrySet()) {
            Folder repository = Interop.corpus(sandbox, entry.getKey());
            project.launch("install", repository.url()).ok();
            total += entry.getValue();
            assertThat(project.installed()).hasSize(total);
            for (LockedSkill skill : new Project(project.path(), false)
                    .lock()
                    .named(entry.getKey())
                    .skills()
                    .values()) {
                SortedMap<String, String> original = repository.in(skill.path()).snapshot();
                SortedMap<String, String> installed =
                        project.in(".agents/skills/" + skill.name()).snapshot();
                if (!skill.repairs().isEmpty()) {
                    original.put("SKILL.md", installed.get("SKILL.md"));
                }
                if (skill.repairs().contains(Repair.REFERENCES)) {
                    installed.keySet().removeIf(file -> file.startsWith(Carrier.FOLDER + "/"));
                    assertThat(installed.keySet()).isEqualTo(original.keySet());
                    original.keySet().stream()
                            .filter(file -> !file.equals("SKILL.md"))
                            .forEach(file -> assertThat(
                                            withoutPaths(project.read(".agents/skills/" + skill.name() + "/" + file)))
                                    .as(file)
                                    .isEqualTo(withoutPaths(
                                            repository.in(skill.path()).read(file))));
                } else {
                    assertThat(installed).isEqualTo(original);
                }
            }
        }
        project.write(".gitignore", "/.*/\n").commit();
        sandbox.emptyCache();
        Folder clone = project.cloneTo("clone");
        clone.launch("verify", "--lock-only").ok();
        clone.launch("install", "--frozen").ok();
        clone.launch("verify", "--strict").ok();
        assertThat(clone.snapshot()).isEqualTo(project.snapshot());
        assertEveryAgentSeesEachSkillOnce(clone);
    }

    /** Without the words that have a slash or a dot, since a path may be rewritten to a plain file name. */
    private static List<String> withoutPaths(String text) {
        return Stream.of(text.split("\\s"))
                .filter(word -> !word.contains("/") && !word.contains("."))
                .toList();
    }

    @Test
    void everyAgentLoadsSkillsAsPeopleReallySaveThem() throws IOException {
        Folder kit = sandbox.folder("kit");
        Map<String, String> texts = new TreeMap<>(Map.of(
                "bom",
                "\uFEFF" + Folder.skillText("bom", "B"),
                "crlf",
                Folder.skillText("crlf", "B").replace("\n", "\r\n"),
                "blank",
                "\n" + Folder.skillText("blank", "B"),
                "comment",
                "<!-- c -->\n" + Folder.skillText("comment", "B"),
                "spaces",
                Folder.skillText("spaces", "B").replace("---", "---  "),
                "number",
                Folder.skillText("2048", "B"),
                "capitals",
                Folder.skillText("My Skill", "B"),
                "long",
                Folder.skillText("n".repeat(70), "B"),
                "chinese",
                Folder.skillText("代码审查", "B")));
        Map.of(
                        "colon",
                        "description: Use when: x",
                        "dashes",
                        "description: a --- b",
                        "fence",
                        "description: |\n  a\n  ---\n  b",
                        "version",
                        "description: d\nversion: 1.10",
                        "twice",
                        "description: a\ndescription: b",
                        "flow",
                        "description: d\ntags: [a, b",
                        "scalar",
                        "description: d\nmetadata: hello",
                        "hint",
                        "description: d\nargument-hint: [file]")
                .forEach((name, yaml) -> texts.put(name, "---\n" + yaml + "\n---\nB\n"));
        texts.forEach((name, text) -> kit.write(name + "/SKILL.md", text));
        kit.write("wide/SKILL.md", Folder.skillText("wide", "é").getBytes(Charset.forName("UTF-16")))
                .write("legacy/SKILL.md", Folder.skillText("legacy", "é").getBytes(Charset.forName("windows-1252")))
                .write("lower/skill.md", Folder.skillText("lower", "B"));
        project.commit();
        project.launch(MAIN_AGENTS).ok();
        project.launch("install", "../kit").ok();
        assertThat(project.installed()).hasSize(texts.size() + 3);
        assertEveryAgentSeesEachSkillOnce(project);
    }

    private static void assertEveryAgentSeesEachSkillOnce(Folder folder) throws IOException {
        for (String agent : RealAgents.NAMES) {
            // Copilot rejects any name that is not ASCII, of which the install warns.
            List<String> expected = folder.installed().stream()
                    .filter(name -> !agent.equals("copilot") || name.matches("[a-z0-9-]+"))
                    .toList();
            assertThat(RealAgents.skillsSeenBy(agent, folder)).as(agent).containsExactlyInAnyOrderElementsOf(expected);
        }
    }
}
