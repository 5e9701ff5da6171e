package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.Folders;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The main job from every way of getting the tool: outside the checkout, in an awkward path, under {@code LANG=C}, on each JDK. */
class DistributionIT extends SandboxTest {
    private static final String AWKWARD = "tôols and thïngs";

    private Folder place;
    private int projects;

    @BeforeEach
    void useThePlainLocale() {
        sandbox.set("LANG", "C");
        place = sandbox.folder(AWKWARD);
    }

    @Test
    void thePortableArchiveRunsOnEachJdk() {
        unpack("skill-*[0-9].tar.gz");
        assertThat(place.list("bin")).containsExactly("agent-skill", "agent-skill.cmd", "skill", "skill.cmd");
        doTheMainJobOnEachJdk(place.path().resolve("bin/agent-skill"));
    }

    @Test
    void theSelfContainedArchiveNeedsNoJava() {
        unpack("skill-*-self-contained.tar.gz");
        sandbox.set("JAVA_HOME", "/nowhere");
        doTheMainJob(place.path().resolve("bin/skill"));
    }

    @Test
    void theNpmTarballInstallsBothNames() {
        place.exec(
                        "unshare",
                        "-n",
                        "npm",
                        "install",
                        "--global",
                        "--offline",
                        "--no-audit",
                        "--prefix",
                        place.path().toString(),
                        built("agent-skill-*.tgz").toString())
                .ok();
        assertThat(place.list("bin")).containsExactly("agent-skill", "skill");
        doTheMainJobOnEachJdk(place.path().resolve("bin/skill"));
    }

    @Test
    void aCloneBuildsItselfAndInstallsACopyThatOutlivesIt() {
        Folder clone = cloneOfTheCheckout();
        place.link("linked", "clone/bin/skill");
        doTheMainJobOnEachJdk(place.path().resolve("linked"));
        clone.exec("bin/skill", "-C", "examples/starter", "install").ok();
        assertThat(clone.git("status", "--porcelain")).isEmpty();
        Folder prefix = place.in("prefix").write("bin/skill", "someone else's");
        clone.exec("bin/install", "--prefix", prefix.path().toString()).exits(1).says("is not ours");
        prefix.delete("bin/skill");
        clone.exec("bin/install", "--prefix", prefix.path().toString())
                .ok()
                .says("export PATH=\"" + prefix.path() + "/bin:$PATH\"");
        Folder first = sandbox.folder("first").write("skill", "").executable("skill");
        sandbox.set("PATH", first.path() + ":" + prefix.path() + "/bin:" + System.getenv("PATH"));
        clone.exec("bin/install", "--prefix", prefix.path().toString())
                .ok()
                .says(first.path() + "/skill` comes first on PATH");
        clone.exec("bin/install", "--prefix=" + prefix.path()).ok();
        place.delete("clone");
        doTheMainJobOnEachJdk(prefix.path().resolve("bin/agent-skill"));
    }

    @Test
    void twoBuildsGiveTheSameArchives() {
        Folder clone = cloneOfTheCheckout();
        List<SortedMap<String, String>> builds = new ArrayList<>();
        for (String zone : List.of("UTC", "Asia/Tokyo")) {
            sandbox.set("TZ", zone).set("LANG", "C.UTF-8");
            clone.exec(
                            "mvn",
                            "--batch-mode",
                            "--quiet",
                            "-Dquick",
                            "-Dmaven.test.skip",
                            "-Parchives",
                            "clean",
                            "package")
                    .ok();
            builds.add(clone.in("cli/target/dist").snapshot());
            clone.exec("find", ".", "-type", "f", "-exec", "touch", "{}", "+").ok();
            clone.exec("git", "clean", "-fdxq").ok();
        }
        assertThat(builds.get(0)).hasSize(3).isEqualTo(builds.get(1));
    }

    private void unpack(String glob) {
        place.exec("tar", "--strip-components=1", "-xzf", built(glob).toString())
                .ok();
    }

    private Folder cloneOfTheCheckout() {
        place.git("clone", "--quiet", "file://" + Interop.checkout(), "clone");
        return place.in("clone");
    }

    private void doTheMainJobOnEachJdk(Path launcher) {
        for (Path home : List.of(
                Path.of(System.getProperty("java.home")), Interop.tools("jdk").resolve("25"))) {
            sandbox.set("JAVA_HOME", home.toString());
            doTheMainJob(launcher);
        }
    }

    private void doTheMainJob(Path launcher) {
        Folder kit =
                sandbox.folder("kït " + ++projects).withSkill("révision", "").write("skills/révision/说明.md", "");
        kit.commit();
        Folder mine = sandbox.folder("my prøject " + projects);
        mine.exec(launcher.toString(), "install", kit.url(), "@builtin/format")
                .ok()
                .says("révision");
        mine.delete(".agents")
                .exec(launcher.toString(), "verify")
                .refused("missing")
                .says(launcher.endsWith("agent-skill") ? "`agent-skill install" : "`skill install");
        mine.exec(launcher.toString(), "ci", "--offline").ok();
        assertThat(mine.exec(launcher.toString(), "verify"))
                .isEqualTo(new Run(0, "", "Verified 2 packages and 2 skills\n"));
        assertThat(mine.list(".claude/skills/révision")).containsExactly("SKILL.md", "说明.md");
    }

    private static Path built(String glob) {
        return Folders.list(Interop.checkout().resolve("cli/target/dist")).stream()
                .filter(file ->
                        FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(file.getFileName()))
                .findFirst()
                .orElseThrow();
    }
}
