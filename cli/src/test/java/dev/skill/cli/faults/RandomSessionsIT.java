package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Digest;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays random sequences of what users do, against a model of which bytes are theirs. */
class RandomSessionsIT extends SandboxTest {
    private static final List<String> PACKAGES = List.of("p", "q", "r");
    private static final List<String> SKILLS = List.of("a", "b", "c", "d", "e", "f");
    private static final List<String> FOLDERS = List.of(".agents/skills/", ".claude/skills/", ".cursor/skills/");

    private final Set<String> theirs = new HashSet<>();
    private Random random;
    private int serial;

    @ParameterizedTest
    @MethodSource("seeds")
    void theUsersOwnFilesAlwaysSurvive(int seed) {
        random = new Random(seed);
        PACKAGES.forEach(this::publish);
        Folder teammate = sandbox.folder("teammate");
        teammate.skill("init", "-a", "claude-code").ok();
        project.skill("init", "-a", "claude-code").ok();
        Set<Integer> exits = new HashSet<>();
        for (int step = 0; step < 80; step++) {
            switch (random.nextInt(10)) {
                case 0 -> publish(pick(PACKAGES));
                case 1, 2 -> edit();
                case 3 -> {
                    teammate.skill(command().toArray(String[]::new));
                    if (teammate.exists("skill.lock")) {
                        project.write("skill.json", teammate.read("skill.json"))
                                .write("skill.lock", teammate.read("skill.lock"));
                    }
                }
                default -> exits.add(runAndCheck());
            }
        }
        assertThat(exits).containsExactlyInAnyOrder(0, 1);
    }

    /** `-Dseeds=N` plays more. */
    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("seeds", 10));
    }

    private int runAndCheck() {
        List<String> command = command();
        SortedMap<String, String> before = project.snapshot();
        Run run = project.skill(command.toArray(String[]::new));
        SortedMap<String, String> after = project.snapshot();
        assertThat(run.exit()).as("%s: %s", command, run.err()).isIn(0, 1);
        assertThat(theirs).as("%s: %s", command, run.err()).isSubsetOf(after.values());
        if (run.exit() == 0) {
            boolean keptAnEdit = run.err().contains("is kept as it is");
            assertThat(keptAnEdit && command.contains("--force")).isFalse();
            project.skill("verify").exits(keptAnEdit ? 1 : 0);
        } else {
            assertThat(after).as("%s", command).isEqualTo(before);
        }
        if (!command.contains("--force")) {
            before.forEach((path, hash) -> {
                if (theirs.contains(hash) && path.startsWith(".agents/")) {
                    assertThat(after).as("%s", command).containsEntry(path, hash);
                }
            });
        }
        return run.exit();
    }

    private List<String> command() {
        String words = switch (random.nextInt(9)) {
            case 0, 1, 2 -> "add ../" + pick(PACKAGES) + (random.nextInt(12) == 0 ? " --copy" : "");
            case 3, 4 -> "update";
            case 5 -> "remove " + pick(random.nextBoolean() ? PACKAGES : SKILLS);
            case 6 -> "agents " + pick(List.of("add", "remove")) + " cursor";
            default -> pick(List.of("install", "ci"));
        };
        return List.of((words + (random.nextInt(3) == 0 ? " --force" : "")).split(" "));
    }

    /** Each package mostly keeps to two names of its own, and now and then takes another's. */
    private void publish(String name) {
        Folder source = sandbox.folder(name).delete("skills");
        int own = PACKAGES.indexOf(name) * 2;
        for (int i = 0; i < 2; i++) {
            source.withSkill(
                    random.nextInt(8) == 0 ? pick(SKILLS) : SKILLS.get(own + random.nextInt(2)), "release " + serial++);
        }
    }

    private void edit() {
        String folder = pick(FOLDERS) + pick(SKILLS);
        String file = folder + "/" + pick(List.of("SKILL.md", "notes.md"));
        if (project.exists(folder) && !Files.exists(project.path().resolve(folder))) {
            return;
        }
        if (project.exists(file)) {
            theirs.remove(Digest.sha256(project.read(file)).hex());
        }
        String text = Folder.skillText(TreePaths.name(folder), "the user's " + serial++);
        project.write(file, text);
        theirs.add(Digest.sha256(text).hex());
    }

    private String pick(List<String> items) {
        return items.get(random.nextInt(items.size()));
    }
}
