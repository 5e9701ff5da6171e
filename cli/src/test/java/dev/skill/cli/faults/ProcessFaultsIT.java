package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Parallel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real processes, real signals and real file systems. */
class ProcessFaultsIT extends SandboxTest {
    private static final int SKILLS = 150;

    @ParameterizedTest
    @CsvSource({"KILL,30", "INT,10"})
    void aSignalAtAnyMomentLeavesWholeSkillsAndTheNextCommandRecovers(String signal, int rounds) throws Exception {
        Folder kit = publish("kit", "0");
        project.launch("add", kit.url()).ok();
        Random random = new Random(7);
        int caughtSwapping = 0;
        for (int round = 1; round <= rounds; round++) {
            String old = project.read("skill.lock");
            publish("kit", Integer.toString(round));
            // A background job may inherit an ignored SIGINT, which the JVM would keep ignoring.
            ProcessBuilder builder = project.launcher();
            builder.command("env", "--default-signal=INT", Interop.launcher(), "update");
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            // Most of a run is start-up, so two rounds in three wait for the staging or the swapping to begin.
            String mark = List.of("skill.json", ".agents/.staging", ".agents/.staging/journal")
                    .get(round % 3);
            while (process.isAlive() && !project.exists(mark)) {
                Thread.onSpinWait();
            }
            Thread.sleep(random.nextInt(List.of(500, 60, 4).get(round % 3)));
            if (signal.equals("KILL")) {
                process.destroyForcibly();
            } else if (process.isAlive()) {
                new ProcessBuilder("kill", "-INT", Long.toString(process.pid()))
                        .start()
                        .waitFor();
            }
            process.waitFor();
            caughtSwapping += project.exists(".agents/.staging/journal") ? 1 : 0;
            for (String skill : project.installed()) {
                assertThat(project.stored(skill))
                        .endsWith("\n" + project.read(".agents/skills/" + skill + "/notes/release.md") + "\n");
            }
            project.launch("install").ok();
            project.skill("verify", "--strict").ok();
            assertThat(project.read("skill.lock"))
                    .satisfiesAnyOf(
                            lock -> assertThat(lock).isEqualTo(old),
                            lock -> assertThat(lock).contains(kit.git("rev-parse", "HEAD")));
        }
        if (signal.equals("KILL")) {
            assertThat(caughtSwapping).as("kills in the middle of the swaps").isPositive();
        } else {
            assertThat(caughtSwapping).as("swaps cut short by Ctrl-C").isZero();
        }
    }

    @Test
    void eightProcessesShareOneProject() {
        List<Folder> kits =
                IntStream.range(0, 8).mapToObj(n -> publish("kit" + n, "0")).toList();
        List<Run> runs =
                Parallel.map(kits, 8, kit -> project.launch("add", kit.url()).ok());
        assertThat(runs)
                .anyMatch(run -> run.err()
                        .contains("Waiting for another `skill` process that is using `" + project.path() + "`"));
        assertThat(project.installed()).hasSize(8 * SKILLS);
        project.launch("verify").ok();
    }

    @Test
    void eightProcessesShareOneColdCache() {
        Folder kit = publish("kit", "0");
        List<Folder> projects = IntStream.range(0, 8)
                .mapToObj(n -> sandbox.folder("project" + n))
                .toList();
        Parallel.map(projects, 8, each -> each.launch("add", kit.url()).ok())
                .forEach(run -> run.says("Linked " + SKILLS));
        projects.forEach(each -> each.skill("verify").ok());
    }

    /** Each runs in a mount namespace of its own, with a small file system over the project. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mount -o remount,size=1500k .|No space left on device",
                "mount -o remount,ro .|Read-only file system"
            })
    void aFullOrReadOnlyDiskIsAClearErrorThatChangesNothing(String trouble, String cause) {
        Folder kit = publish("kit", "0");
        String script = "mount -t tmpfs none . && cd \"$PWD\" && \"$1\" add -q \"$2\" && cp -a . ../before && "
                + trouble + " && { \"$1\" add \"$3\"; echo $?; diff -r . ../before; }";
        Run run = inOwnMountNamespace(script, kit.url(), publish("more", "0").url());
        assertThat(run.says("error[io]", cause).out()).isEqualTo("3\n");
    }

    @Test
    void anAgentsFolderMayBeOnAnotherDevice() {
        String script =
                "mkdir .claude && mount -t tmpfs none .claude && \"$1\" add -q \"$2\" && \"$1\" install -q --copy && \"$1\" verify --strict && \"$1\" remove -q kit && ls -A .claude/skills";
        assertThat(inOwnMountNamespace(script, publish("kit", "0").url()).out()).isEmpty();
    }

    /** As in a container, whose image holds the installed project. */
    @Test
    void theStoreMayBeInAnOverlaysLowerLayer() {
        project.launch("add", publish("kit", "0").url(), publish("more", "0").url())
                .ok();
        publish("kit", "1");
        String script = "mkdir ../upper ../work ../merged && mount -t overlay overlay"
                + " -o lowerdir=.,upperdir=../upper,workdir=../work,redirect_dir=off ../merged && cd ../merged"
                + " && \"$1\" update -q && \"$1\" remove -q more && \"$1\" verify --strict"
                + " && cat .agents/skills/*/notes/release.md";
        assertThat(inOwnMountNamespace(script).out()).isEqualTo("1".repeat(SKILLS));
    }

    @Test
    void withAReadOnlyHomeFolderTheHintNamesTheWayOut() {
        String script = "mkdir ../home-ro && mount -t tmpfs -o ro none ../home-ro && export HOME=\"$PWD/../home-ro\""
                + " && unset XDG_CACHE_HOME SKILL_CACHE_DIR"
                + " && ! \"$1\" add \"$2\" && SKILL_CACHE_DIR=../elsewhere \"$1\" add \"$2\"";
        inOwnMountNamespace(script, publish("kit", "0").url())
                .says("Read-only file system", "`SKILL_CACHE_DIR`", "Linked " + SKILLS);
    }

    @Test
    void ctrlCInAFirstInstallLeavesNothing() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            silent.setSoTimeout(60_000);
            project.write(
                    "skill.json",
                    "{\"dependencies\": {\"kit\": \"http://127.0.0.1:" + silent.getLocalPort() + "/kit.tgz\"}}");
            ProcessBuilder builder = project.launcher();
            Process process = builder.command("env", "--default-signal=INT", Interop.launcher(), "install")
                    .start();
            try (Socket download = silent.accept()) {
                assertThat(project.exists(".agents/.lock")).isTrue();
                project.exec("sh", "-c", "kill -INT " + process.pid()).ok();
                process.waitFor();
            }
        }
        assertThat(project.exists(".agents")).isFalse();
    }

    /** The script gets our launcher as {@code $1}, and then the specs. */
    private Run inOwnMountNamespace(String script, String... specs) {
        return project.exec(Argv.of("unshare", "-m", "sh", "-c", script, "sh", Interop.launcher(), specs))
                .ok();
    }

    private Folder publish(String name, String release) {
        Folder kit = sandbox.folder(name);
        for (int i = 0; i < SKILLS; i++) {
            kit.withSkill(name + "-" + i, release).write("skills/" + name + "-" + i + "/notes/release.md", release);
        }
        kit.commit();
        return kit;
    }
}
