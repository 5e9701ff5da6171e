package dev.skill.benchmarks;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.benchmarks.Workload.Contender;
import dev.skill.core.Limits;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Work on the public git repositories, beside the {@code skills} CLI. */
final class ProjectWorkloads {
    private static final String LARGE = "wshobson-agents";
    private static final int LARGE_SKILLS = 181;

    private final Bench bench;
    private final Map<String, String> urls = new HashMap<>();

    ProjectWorkloads(Bench bench) {
        this.bench = bench;
    }

    List<Workload> all() {
        return List.of(
                new Workload("Add 181 skills, empty cache", 0.4, () -> adding(corpus(LARGE), LARGE_SKILLS)),
                new Workload(
                        "Add 91 plugins, empty cache",
                        2,
                        () -> List.of(
                                addingPlugins(),
                                adding(
                                        Workload.OURSELVES + " on 181 skills",
                                        bench::ours,
                                        corpus(LARGE),
                                        LARGE_SKILLS))),
                new Workload("Add 14 skills, empty cache", 1.0, () -> adding(corpus("obra-superpowers"), 14)),
                new Workload(
                        "Add one skill of a 60,000-file repository, empty cache", 1.0, () -> adding(monorepo(), 1)),
                new Workload(
                        "Restore 181 skills from the lock, warm cache",
                        0.05,
                        () -> List.of(
                                restoring("`skill`", bench::ours, "install", "--frozen"),
                                restoring("`skills experimental_install`", bench::skills, "experimental_install"))),
                new Workload("`install` with nothing to do", 0.5, () -> besideListing("install")),
                new Workload("`list` 181 skills", 0.4, () -> besideListing("list")),
                new Workload("`verify` 181 skills", 0.7, () -> besideListing("verify")),
                new Workload("`verify` on one core", 1.0, () -> besideListing("verify", "taskset", "-c", "0")),
                new Workload("`hook … edit` for a source file", 1.5, this::hook),
                new Workload(
                        "Add ten times the skills (1,810)",
                        12,
                        () -> List.of(
                                adding("`skill`", bench::ours, tenfold(), 10 * LARGE_SKILLS),
                                adding(Workload.OURSELVES + " on 181", bench::ours, corpus(LARGE), LARGE_SKILLS))));
    }

    private interface Tool {
        List<String> command(String... arguments);
    }

    private List<Contender> adding(String url, int skills) {
        return List.of(adding("`skill`", bench::ours, url, skills), adding("`skills add`", bench::skills, url, skills));
    }

    private Contender adding(String label, Tool tool, String url, int skills) {
        return new Contender(label, () -> {
            Path project = bench.freshProject();
            Bench.Sample sample = add(project, tool, url);
            Bench.expect(project.resolve(".claude/skills"), skills);
            return sample;
        });
    }

    /** All that the marketplace holds itself: the same 181 skills, 105 commands and 202 subagents. */
    private Contender addingPlugins() {
        String url = unpacked("plugins", bench.corpus().resolveSibling("plugins/wshobson-plugins.tar.gz"));
        return new Contender("`skill`", () -> {
            Path project = bench.freshProject();
            Bench.Sample sample = bench.run(
                    project,
                    bench.ours("add", url, "--plugin", "*", "--except", "pensyve", "-a", "claude-code", "codex", "-y"));
            Bench.expect(project.resolve(".agents/packages"), 91);
            Bench.expect(project.resolve(".claude/skills"), LARGE_SKILLS + 105);
            return sample;
        });
    }

    /** Both tools take the same words. */
    private Bench.Sample add(Path project, Tool tool, String url) {
        return bench.run(project, tool.command("add", url, "--skill", "*", "-a", "claude-code", "codex", "-y"));
    }

    private Path installedBy(Tool tool) {
        Path project = bench.freshProject();
        add(project, tool, corpus(LARGE));
        return project;
    }

    private Contender restoring(String label, Tool tool, String... arguments) {
        Path project = installedBy(tool);
        return new Contender(label, () -> {
            // Moved, since the disk would still be busy deleting while the next run is timed.
            bench.shell(
                    project,
                    "for name in .agents .claude; do [ ! -e $name ] || mv $name \"$1\"; done",
                    bench.freshProject().toString());
            Bench.Sample sample = bench.run(project, tool.command(arguments));
            Bench.expect(project.resolve(".agents/skills"), LARGE_SKILLS);
            return sample;
        });
    }

    private List<Contender> besideListing(String command, String... wrapper) {
        Path ours = installedBy(bench::ours);
        Path theirs = installedBy(bench::skills);
        return List.of(
                new Contender("`skill`", () -> bench.run(ours, wrapped(wrapper, bench.ours(command)))),
                new Contender("`skills list`", () -> bench.run(theirs, wrapped(wrapper, bench.skills("list")))));
    }

    private static List<String> wrapped(String[] wrapper, List<String> command) {
        return Stream.concat(Stream.of(wrapper), command.stream()).toList();
    }

    private List<Contender> hook() {
        Path project = bench.freshProject();
        Path empty = bench.freshProject();
        bench.shell(project, "git init");
        bench.run(project, bench.ours("install", "@builtin/lint-typescript", "-a", "claude-code"));
        bench.run(project, bench.ours("hooks", "install"));
        AtomicFiles.write(project.resolve("a.ts"), "export const a = 1;\n");
        AtomicFiles.write(
                empty.resolve("Empty.java"), "class Empty { public static void main(String[] arguments) {} }");
        bench.shell(empty, "javac Empty.java");
        ObjectNode payload = Json.object()
                .put("session_id", "s")
                .put("cwd", project.toString())
                .put("hook_event_name", "PostToolUse")
                .put("tool_name", "Edit");
        payload.putObject("tool_input").put("file_path", project.resolve("a.ts").toString());
        return List.of(
                new Contender(
                        "`skill`",
                        () -> bench.run(project, bench.ours("hook", "claude-code", "edit"), Json.compact(payload))),
                new Contender("an empty JVM", () -> bench.run(empty, Bench.command("java", "-cp", ".", "Empty"))));
    }

    private String corpus(String name) {
        return unpacked(name, bench.corpus().resolve(name + ".tar.gz"));
    }

    private String unpacked(String name, Path archive) {
        Consumer<Path> unpack = folder ->
                bench.shell(folder, "tar --no-same-owner --strip-components=1 -xzf \"$1\"", archive.toString());
        return urls.computeIfAbsent(name, key -> repository(name, unpack));
    }

    /** Ten copies of the large repository, with every skill renamed and every file made distinct. */
    private String tenfold() {
        FileTree original = FolderReader.readPackage(
                Path.of(URI.create(corpus(LARGE))).resolveSibling("project"), Limits.STANDARD, path -> false);
        return repository(
                "tenfold",
                folder -> IntStream.range(0, 10)
                        .forEach(copy -> original.files().forEach((path, file) -> {
                            String text = file.content().text();
                            String distinct = path.endsWith("/SKILL.md")
                                    ? text.replaceFirst("(?m)^name: *", "name: c" + copy + "-")
                                    : text + "\n".repeat(copy);
                            AtomicFiles.write(folder.resolve("copy" + copy).resolve(path), distinct);
                        })));
    }

    /** One skill among 60,000 distinct files of 1 KiB, on a server that can leave files out, as GitHub can. */
    private String monorepo() {
        String url = repository("monorepo", folder -> {
            Random random = new Random(1);
            byte[] noise = new byte[512];
            for (int n = 0; n < 60_000; n++) {
                random.nextBytes(noise);
                AtomicFiles.writeUnflushed(
                        folder.resolve("src/" + n / 100 + "/" + n + ".txt"),
                        HexFormat.of().formatHex(noise));
            }
            AtomicFiles.write(
                    folder.resolve("skills/one/SKILL.md"), "---\nname: one\ndescription: Use for timing.\n---\n");
            AtomicFiles.write(folder.resolve("skills/one/notes.md"), "Notes.\n");
        });
        bench.shell(Path.of(URI.create(url)), "git config uploadpack.allowFilter true");
        return url;
    }

    private String repository(String name, Consumer<Path> fill) {
        Path folder = bench.freshProject();
        Path bare = folder.resolveSibling(name + ".git");
        fill.accept(folder);
        bench.shell(
                folder,
                "git init && git add --all && git -c gc.auto=0 -c user.name=b -c user.email=b@example.com commit -m b");
        bench.shell(folder, "git clone --bare --no-local . \"$1\"", bare.toString());
        return "file://" + bare;
    }
}
