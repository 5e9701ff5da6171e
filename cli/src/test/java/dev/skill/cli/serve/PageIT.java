package dev.skill.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.AtomicFiles;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Headless Chromium uses the page of {@code skill ui}, with no network but loopback. The steps are in {@code page.mjs}. */
class PageIT extends SandboxTest {
    @Test
    void everyViewWorksAndPackagesTextStaysText() {
        Folder kit = sandbox.folder("kit").withSkill("calm", "Text.").write("skills/markup/SKILL.md", """
                ---
                name: markup
                description: '<img src=x onerror="document.title=1">'
                ---
                <script>document.title=2</script>

                [A link](javascript:alert) and ![a picture](http://127.0.0.1:9/a.png)

                | Head |
                |---|
                | in a table |
                """);
        kit.commit();
        project.skill("install", kit.url(), "--agent", "claude-code", "--yes").ok();
        kit.script("skills/calm/run.sh", "echo new").commit();
        project.write(".claude/settings.json", """
                {
                  "hooks": {
                    "PreToolUse": [{"matcher": "Bash", "hooks": [{"type": "command", "command": "guard"}]}],
                    "Stop": [{"hooks": [{"type": "prompt", "prompt": "Is all done?"}]}]
                  }
                }
                """);
        project.skill("hooks", "install").ok();
        project.write(
                ".agents/.local/tasks.jsonl", """
                {"event":"start","task":"a","time":"NOW","agent":"codex","description":"<b>Mend</b> it","type":"bugfix"}
                {"event":"end","task":"a","time":"NOW","agent":"codex","outcome":"success","confidence":0.8}
                {"event":"checked","task":"a","time":"NOW","failing":["words:words"]}
                """.replace("NOW", Instant.now().toString()));

        browse("full");
    }

    @Test
    void anEmptyFolderSaysWhatToDoAndStaysEmpty() {
        browse("empty");

        assertThat(project.list(".")).isEmpty();
    }

    @Test
    void twoThousandSkillsAreSearchedWithoutDrawingThemAll() {
        for (int i = 0; i < 2000; i++) {
            AtomicFiles.writeUnflushed(
                    project.path().resolve(".agents/skills/s" + i + "/SKILL.md"), Folder.skillText("s" + i, "Text."));
        }

        browse("large");
    }

    private void browse(String scenario) {
        project.exec(Argv.of(
                        Interop.LOOPBACK_ONLY,
                        "node",
                        Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli/serve/page.mjs"),
                        Interop.tools("browser"),
                        project.environment().requireProgram("chromium", "these tests need"),
                        Interop.launcher(),
                        scenario))
                .ok();
    }
}
