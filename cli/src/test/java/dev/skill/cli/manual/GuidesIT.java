package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.manual.Transcript.Step;
import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types what the guides and the README's picture show into a shell with no network, and compares what it prints. */
class GuidesIT extends SandboxTest {
    /** These start from a project that something else has set up. */
    private static final List<String> WITH_A_PAST = List.of("team-and-ci.md", "move-in.md");

    private Folder checkout;

    @BeforeEach
    void standIn() {
        checkout = new Folder(sandbox, Interop.checkout());
        sandbox.preferOnPath(
                sandbox.folder("bin").link("agent-skill", Interop.launcher()).path());
        StandIns.create(sandbox);
    }

    static Stream<String> guides() {
        return Stream.of(Interop.checkout().resolve("docs/guides").toFile().list())
                .filter(page -> !WITH_A_PAST.contains(page))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("guides")
    void aGuideWorksInAnEmptyFolder(String page) {
        follow(guide(page));
    }

    @Test
    void theTeamGuideContinuesTheFirstProject() {
        List<Step> steps = new ArrayList<>(guide("first-project.md"));
        steps.addAll(guide("team-and-ci.md"));
        follow(steps);
    }

    @Test
    void theMoveInGuideTakesOverFromTheRealSkillsCli() {
        sandbox.preferOnPath(Interop.tools("peers").resolve("node_modules/.bin"))
                .set("DISABLE_TELEMETRY", "1");
        String add = "skills add obra/superpowers -s writing-plans test-driven-development -a claude-code codex -y";
        project.exec(Argv.of(Interop.LOOPBACK_ONLY, add.split(" "))).ok();
        project.write(
                        ".agents/skills/writing-plans/SKILL.md",
                        project.stored("writing-plans") + "Name the ticket in every plan.\n")
                .write(".claude/skills/house-style/SKILL.md", Folder.skillText("house-style", "Be brief."));

        follow(guide("move-in.md"));
    }

    @Test
    void theReadmesPictureShowsWhatIsPrinted() {
        follow(Transcript.ofSvg(checkout.read("docs/run.svg")));
    }

    @Test
    void theReadmesFirstCommandInstallsTheExampleAsItIsLocked() {
        assertThat(checkout.read("README.md")).contains("\nbin/skill -C examples/starter install ");
        project.exec("cp", "-R", Interop.checkout().resolve("examples/starter") + "/.", ".")
                .ok();
        project.delete(".agents")
                .delete(".claude")
                .delete(".cursor")
                .launch("install", "--frozen", "--offline")
                .ok()
                .says("@builtin/lint-typescript");
        project.launch("verify", "--strict").ok();
    }

    private List<Step> guide(String page) {
        return Transcript.ofMarkdown(checkout.read("docs/guides/" + page));
    }

    private void follow(List<Step> steps) {
        assertThat(steps).isNotEmpty();
        Folder log = sandbox.folder("log");
        sandbox.set("LOG", log.path().toString());
        // The launcher's first run prepares a quick start, and says so.
        StringBuilder script = new StringBuilder("trap 'kill $(jobs -p) 2>/dev/null' EXIT\nagent-skill --version\n");
        for (int i = 0; i < steps.size(); i++) {
            script.append("{ %s\n} > \"$LOG/%2$d\" 2>&1; echo $? > \"$LOG/%2$d.exit\"\n"
                    .formatted(steps.get(i).command(), i));
            if (steps.get(i).runsInBackground()) {
                script.append("while [ ! -s \"$LOG/%d\" ] && kill -0 $!; do sleep 0.1; done\n".formatted(i));
            }
        }
        project.exec(Argv.of(Interop.LOOPBACK_ONLY, "bash", "-c", script)).ok();

        SoftAssertions.assertSoftly(softly -> {
            for (int i = 0; i < steps.size(); i++) {
                Step step = steps.get(i);
                String printed = log.read(Integer.toString(i));
                String exit = log.read(i + ".exit").strip();
                softly.assertThat(step.matches(printed) && exit.equals(step.fails() ? "1" : "0"))
                        .withFailMessage("`%s` exited with %s, and printed:%n%s", step.command(), exit, printed)
                        .isTrue();
            }
        });
    }
}
