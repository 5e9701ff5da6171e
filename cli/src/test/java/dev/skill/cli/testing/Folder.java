package dev.skill.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.agents.Agents;
import dev.skill.cli.Cli;
import dev.skill.cli.GlobalOptions;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Streams;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FolderReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A folder of a {@link Sandbox}: a project, a package or a repository. Paths count from it. */
public record Folder(Sandbox sandbox, Path path) {
    /** A valid SKILL.md. */
    public static String skillText(String name, String body) {
        return "---\nname: " + name + "\ndescription: Use when testing " + name + ".\n---\n" + body + "\n";
    }

    /** A valid SKILL.md that can be published. */
    public static String releaseText(String name, String version) {
        return "---\nname: " + name + "\ndescription: Use when testing " + name + ".\nmetadata:\n  version: \""
                + version + "\"\n---\nSteps of " + version + ".\n";
    }

    /** Runs {@code skill} here, within this JVM. */
    public Run skill(String... arguments) {
        return run("", false, arguments);
    }

    /** As {@link #skill}, with this on stdin. */
    public Run skillReading(String input, String... arguments) {
        return run(input, false, arguments);
    }

    /** As {@link #skill}, on a terminal where this is typed. */
    public Run skillOnTerminal(String typed, String... arguments) {
        return run(typed, true, arguments);
    }

    /** Runs the checkout's {@code bin/skill} here, as a process. For interop tests, which run once the jar is built. */
    public Run launch(String... arguments) {
        return Run.of(launcher(arguments));
    }

    public ProcessBuilder launcher(String... arguments) {
        return environment().process(List.of(Argv.of(Interop.launcher(), arguments)));
    }

    /** Runs any program here, with the sandbox's variables. */
    public Run exec(String... command) {
        return Run.of(environment().process(List.of(command)));
    }

    public String git(String... arguments) {
        return exec(Argv.of("git", arguments)).ok().out().strip();
    }

    /** Commits everything, making this a repository first if need be, and returns the commit. */
    public String commit() {
        if (!exists(".git")) {
            git("init", "--quiet", "--initial-branch=main");
        }
        git("add", "--all");
        git("commit", "--quiet", "--allow-empty", "--message=change");
        return git("rev-parse", "HEAD");
    }

    /** This repository as a spec. */
    public String url() {
        return "git+file://" + path;
    }

    /** A clone of this repository, beside it. */
    public Folder cloneTo(String name, String... options) {
        Folder clone = sandbox.folder(name);
        git(Argv.of("clone", "--quiet", options, ".", clone.path()));
        return clone;
    }

    public Environment environment() {
        return new Environment(path, sandbox.variables());
    }

    /** What a command would work with here, for calling an operation directly. Its stderr goes to {@code err}. */
    public Session session(OutputStream err) {
        GlobalOptions options = new GlobalOptions();
        Streams streams = Streams.piped(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
        return new Session(options, environment(), new Output(streams, environment(), options));
    }

    public Folder in(String folder) {
        return sandbox.folder(path.resolve(folder).toString());
    }

    /** Writes {@code skills/NAME/SKILL.md}. */
    public Folder withSkill(String name, String body) {
        return write("skills/" + name + "/SKILL.md", skillText(name, body));
    }

    /** Puts these members at the start of {@code skill.json}, which must have others. */
    public Folder addToManifest(String members) {
        return write("skill.json", "{" + members + "," + read("skill.json").substring(1));
    }

    /** Writes an executable {@code sh} script. */
    public Folder script(String file, String body) {
        return write(file, "#!/bin/sh\n" + body + "\n").executable(file);
    }

    public Folder write(String file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    public Folder write(String file, byte[] bytes) {
        AtomicFiles.write(path.resolve(file), bytes);
        return this;
    }

    public Folder executable(String file) {
        assertThat(path.resolve(file).toFile().setExecutable(true, false)).isTrue();
        return this;
    }

    public Folder link(String file, String target) {
        try {
            Folders.create(path.resolve(file).getParent());
            Files.createSymbolicLink(path.resolve(file), Path.of(target));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Folder delete(String file) {
        Folders.delete(path.resolve(file));
        return this;
    }

    public String read(String file) {
        return new String(bytes(file), UTF_8);
    }

    public JsonValue json(String file) {
        return Json.parse(bytes(file), file);
    }

    /** The SKILL.md of a skill in the store. */
    public String stored(String skill) {
        return read(Agents.STORE + "/" + skill + "/SKILL.md");
    }

    public byte[] bytes(String file) {
        return new Content.OnDisk(path.resolve(file), 0).bytes();
    }

    public boolean exists(String file) {
        return Files.exists(path.resolve(file), NOFOLLOW_LINKS);
    }

    public List<String> list(String folder) {
        return Folders.list(path.resolve(folder)).stream().map(Folders::name).toList();
    }

    /** The names in the store. */
    public List<String> installed() {
        return list(Agents.STORE);
    }

    /** Each locked package, as "NAME VERSION". */
    public List<String> packages() {
        return skill("list", "--json").ok().rows("packages", "name", "version");
    }

    /** Every file's exact hash and mode, and every link's target, for showing that something did or did not change. */
    public SortedMap<String, String> snapshot() {
        SortedMap<String, String> snapshot = new TreeMap<>();
        FolderReader.read(path, Limits.STANDARD, ".git"::equals)
                .entries()
                .forEach((name, entry) -> snapshot.put(
                        name,
                        entry instanceof Entry.File file
                                ? Digest.of(
                                                        Digest.Algorithm.SHA256,
                                                        file.content().bytes())
                                                .hex()
                                        + (file.executable() ? " x" : "")
                                : entry.toString()));
        return snapshot;
    }

    private Run run(String input, boolean terminal, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Cli.run(
                List.of(arguments),
                environment(),
                new Streams(
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        out,
                        err,
                        terminal,
                        terminal,
                        terminal,
                        sandbox.program()));
        // Times differ from run to run; everything else can be compared whole.
        return new Run(exit, out.toString(UTF_8), err.toString(UTF_8).replaceAll(" in \\d+\\.\\ds\n", " in [TIME]\n"));
    }
}
