package dev.skill.operations.hooklist;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Adapter;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Git;
import dev.skill.core.text.DecodedText;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A folder in which each file is a hook: git's, or OpenCode's plugins. One that is off has {@code .off} after its name. */
record ScriptHooks(Project owner, Optional<Adapter> agent, Path path) implements HookStore {
    /** Those of githooks(5) that run in a working copy. */
    static final List<String> GIT_EVENTS = List.of(
            "pre-commit",
            "prepare-commit-msg",
            "commit-msg",
            "post-commit",
            "pre-merge-commit",
            "post-merge",
            "pre-push",
            "pre-rebase",
            "post-rewrite",
            "post-checkout",
            "applypatch-msg",
            "pre-applypatch",
            "post-applypatch",
            "pre-auto-gc",
            "reference-transaction",
            "post-index-change",
            "sendemail-validate",
            "fsmonitor-watchman");

    private static final String OFF = ".off";
    private static final int LARGEST_SHOWN = 100_000;

    /** The folder that git uses, which {@code core.hooksPath} may move; nothing outside a repository. */
    static Optional<ScriptHooks> ofGit(Project project, Environment environment) {
        return Git.ask(environment.in(project.root()), "", Duration.ofSeconds(10), "rev-parse", "--git-path", "hooks")
                .map(exit -> new ScriptHooks(
                        project,
                        Optional.empty(),
                        project.root().resolve(exit.out().strip()).normalize()));
    }

    @Override
    public List<String> kinds() {
        return agent.isEmpty() ? List.of("script") : List.of();
    }

    @Override
    public List<StoredHook> list() {
        List<StoredHook> hooks = new ArrayList<>();
        for (Path file : Folders.list(path)) {
            boolean off = Folders.name(file).endsWith(OFF);
            String name = Folders.name(file).replaceFirst("\\.off$", "");
            if (Files.isRegularFile(file)
                    && (agent.isEmpty() ? GIT_EVENTS.contains(name) : name.matches(".+\\.[jt]s"))) {
                byte[] bytes = Content.of(file).size() > LARGEST_SHOWN
                        ? new byte[1]
                        : Content.of(file).bytes();
                boolean text = !DecodedText.looksBinary(bytes, bytes.length);
                DecodedText decoded = DecodedText.of(bytes);
                hooks.add(new StoredHook(
                        new HookDefinition(
                                name, "", "script", text ? decoded.text() : "(not text, or too long to show)", 0),
                        file,
                        List.of(name),
                        !off && (agent.isPresent() || Files.isExecutable(file)),
                        text && decoded.plainUtf8()));
            }
        }
        return hooks;
    }

    @Override
    public void create(HookDefinition hook) {
        Path file = free(named(hook));
        AtomicFiles.write(file, (hook.handler().startsWith("#!") ? "" : "#!/bin/sh\n") + lines(hook));
        allowToRun(file);
    }

    @Override
    public void edit(StoredHook stored, HookDefinition hook) {
        if (agent.isPresent()) {
            owner.inside(stored.file());
        }
        Path file = hook.event().equals(stored.definition().event()) ? stored.file() : move(stored.file(), named(hook));
        AtomicFiles.write(file, lines(hook));
    }

    @Override
    public void delete(StoredHook stored) {
        Folders.delete(stored.file());
    }

    @Override
    public void turnOff(StoredHook stored) {
        move(stored.file(), Path.of(stored.file() + OFF));
    }

    @Override
    public void turnOn(StoredHook stored) {
        Path file = path.resolve(stored.definition().event());
        allowToRun(file.equals(stored.file()) ? file : move(stored.file(), file));
    }

    private Path named(HookDefinition hook) {
        if (agent.isPresent() || !GIT_EVENTS.contains(hook.event())) {
            throw SkillException.refused("no-event", "there is no hook `" + hook.event() + "`")
                    .hint(agent.isPresent() ? "a plugin keeps its name" : "git has " + Words.quoted(GIT_EVENTS, 7));
        }
        return path.resolve(hook.event());
    }

    private static String lines(HookDefinition hook) {
        return hook.handler().endsWith("\n") ? hook.handler() : hook.handler() + "\n";
    }

    private void allowToRun(Path file) {
        if (agent.isEmpty() && !Files.isExecutable(file) && !file.toFile().setExecutable(true)) {
            throw SkillException.environment("io", "cannot make `" + file + "` executable");
        }
    }

    private Path free(Path file) {
        if (Files.exists(file, NOFOLLOW_LINKS)) {
            throw SkillException.refused("in-the-way", "there is a `" + owner.display(file) + "` already")
                    .hint("edit that one");
        }
        return file;
    }

    private Path move(Path from, Path to) {
        try {
            return Files.move(from, free(to));
        } catch (IOException e) {
            throw SkillException.io("rename", from, e);
        }
    }
}
