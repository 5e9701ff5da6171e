package dev.skill.cli.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where interop tests find the checkout, the real tools and the public data. */
public final class Interop {
    /** The three public repositories, each with its number of skills. */
    public static final Map<String, Integer> CORPUS =
            new TreeMap<>(Map.of("obra-superpowers", 14, "getsentry-skills", 27, "wshobson-agents", 181));

    /** Put before a command, this runs it in a network namespace that has only loopback. */
    public static final List<String> LOOPBACK_ONLY = List.of(
            "unshare",
            "--map-root-user",
            "--net",
            "sh",
            "-c",
            "PATH=$PATH:/usr/sbin:/sbin ip link set lo up && exec \"$@\"",
            "sh");

    private Interop() {}

    public static Path checkout() {
        return Path.of(System.getProperty("checkout"));
    }

    /** The checkout's {@code bin/skill}. */
    public static String launcher() {
        return checkout().resolve("bin/skill").toString();
    }

    /** The folder into which {@code .ci/tools/SET.sh} installs. Its absence is a failure, not a reason to skip. */
    public static Path tools(String set) {
        Path folder = Path.of(requireNonNullElse(
                        System.getenv("SKILL_INTEROP_TOOLS"),
                        System.getProperty("user.home") + "/.cache/skill-interop"))
                .resolve(set);
        assertThat(folder).as("run `.ci/install-tools %s` first", set).isDirectory();
        return folder;
    }

    /** A file of the public data, which is not ours to commit. Without {@code SKILL_TEST_DATA} the test is skipped. */
    public static Path data(String file) {
        String folder = System.getenv("SKILL_TEST_DATA");
        assumeTrue(folder != null, "SKILL_TEST_DATA is not set");
        return Path.of(folder, file);
    }

    /** One of {@link #CORPUS}, unpacked and committed as the repository {@code NAME.git}. */
    public static Folder corpus(Sandbox sandbox, String name) {
        Folder repository = sandbox.folder(name + ".git");
        repository
                .exec(
                        "tar",
                        "--no-same-owner",
                        "--strip-components=1",
                        "-xzf",
                        data("corpus/" + name + ".tar.gz").toString())
                .ok();
        repository.commit();
        return repository;
    }
}
