package dev.skill.agents;

import dev.skill.core.Reporter;
import dev.skill.core.placement.Placement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Copilot CLI, which reads other agents' files beside its own. */
final class Copilot extends Adapter {
    private static final String OWN_FILE = "copilot-instructions.md";
    private static final String GEMINI_MD = "GEMINI.md";

    Copilot() {
        super("github-copilot", "copilot");
    }

    @Override
    public Path hookFile(Scope scope) {
        return folder(scope).resolve("hooks/skill.json");
    }

    @Override
    public Placement hook(Scope scope, HookEvent event) {
        CommandHook hook = new CommandHook(this, scope, event);
        return hook.versioned(
                event.choose("userPromptSubmitted", "postToolUse", "agentStop"),
                hook.entry("edit|create|apply_patch|str_replace_editor")
                        .put("type", "command")
                        .put("bash", hook.command())
                        .put("powershell", hook.command())
                        .put("timeoutSec", hook.seconds()));
    }

    @Override
    public List<Path> serverFiles(Scope scope) {
        return scope.global()
                ? List.of(folder(scope).resolve("mcp-config.json"))
                : List.of(scope.root().resolve(".mcp.json"), folder(scope).resolve("mcp.json"));
    }

    /** The file that it shares with Claude Code, unless making that would hide servers of the user's. */
    @Override
    public Optional<Path> serverFile(Scope scope, Predicate<Path> holdsUsersServers, Reporter reporter) {
        List<Path> files = serverFiles(scope);
        return Optional.of(files.stream()
                .skip(1)
                .filter(own -> !Files.exists(files.get(0))
                        && (scope.json(own).get("servers").isPresent() || holdsUsersServers.test(own)))
                .findFirst()
                .orElse(files.get(0)));
    }

    @Override
    public int window() {
        return 128_000;
    }

    @Override
    public void loadProject(ContextLoader loader) {
        // Of files with the same text it keeps one.
        Set<String> texts = new HashSet<>();
        Predicate<Path> isNew = file -> texts.add(loader.text(file));
        loader.inEachFolder(
                List.of(AGENTS_MD, CLAUDE_MD),
                ANY_DEPTH,
                folder -> Stream.concat(
                                Stream.of(".github/" + OWN_FILE, AGENTS_MD).map(folder::resolve),
                                loader.first(folder, CLAUDE_MD, ".claude/CLAUDE.md"))
                        .filter(isNew));
        loader.inEachFolder(
                List.of(GEMINI_MD), 0, folder -> loader.first(folder, GEMINI_MD).filter(isNew));
        List<Path> chain = loader.chain();
        for (Path folder : List.of(chain.get(0), chain.get(chain.size() - 1))) {
            loader.rules(folder.resolve(".github/instructions"), ".instructions.md", "applyTo", 0);
            loader.rules(folder.resolve(".claude/rules"), ".md", "paths", 0);
        }
    }

    @Override
    public void loadPersonal(ContextLoader loader) {
        Path folder = folder(loader.scope());
        loader.instructions(folder.resolve(OWN_FILE), ANY_DEPTH, "");
        loader.rules(folder.resolve("instructions"), ".instructions.md", "applyTo", 0);
    }

    @Override
    public int skillDepth() {
        return ANY_DEPTH;
    }

    @Override
    public List<Path> commandFolders(Scope scope) {
        return scope.global() ? List.of() : List.of(scope.root().resolve(".claude/commands"));
    }

    @Override
    public String listEntry(ContextLoader loader, ListedSkill skill) {
        return skill.isManual() ? "" : skill.asXml("project");
    }

    @Override
    public OptionalInt skillBudget(int window) {
        return OptionalInt.of(15_000);
    }
}
