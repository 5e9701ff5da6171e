package dev.skill.agents;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.placement.Placement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Claude Code, by its documentation. */
final class ClaudeCode extends Adapter {
    private static final int HOPS = 4;
    private static final int LONGEST_DESCRIPTION = 1536;
    private static final List<String> OWN_FILES = List.of(CLAUDE_MD, ".claude/CLAUDE.md", "CLAUDE.local.md");

    ClaudeCode() {
        super("claude-code", "claude");
    }

    @Override
    public Path hookFile(Scope scope) {
        return folder(scope).resolve("settings.json");
    }

    @Override
    public Placement hook(Scope scope, HookEvent event) {
        return new CommandHook(this, scope, event).asClaude(Optional.empty());
    }

    @Override
    public Optional<SkillException> hookObstacle(Scope scope) {
        return Stream.of(folder(scope).resolve("settings.local.json"), hookFile(scope), hookFile(scope.personal()))
                .filter(file -> scope.json(file).get("disableAllHooks").isPresent())
                .findFirst()
                .filter(file -> scope.json(file).get("disableAllHooks").bool(false))
                .map(file -> SkillException.refused(
                                "hooks-disabled", "`" + scope.display(file) + "` turns off all hooks")
                        .hint("remove its `disableAllHooks`"));
    }

    /** Copilot and Cursor also run the hooks in Claude Code's settings. */
    @Override
    public Adapter caller(Payload payload, Environment environment) {
        if (payload.isCursors()) {
            return Adapters.CURSOR;
        }
        return environment.variables().containsKey("COPILOT_PROJECT_DIR") ? Adapters.COPILOT : this;
    }

    /** The folder in its payloads follows the model's {@code cd}. */
    @Override
    public Optional<Path> startFolder(Environment environment) {
        return environment.path("CLAUDE_PROJECT_DIR");
    }

    @Override
    public String toUser(String text) {
        return CommandHook.systemMessage(text);
    }

    @Override
    public String afterEdit(String text) {
        return CommandHook.addedContext("PostToolUse", text);
    }

    @Override
    public List<Path> serverFiles(Scope scope) {
        return List.of(
                scope.global()
                        ? scope.environment()
                                .path(agent().homeVariable())
                                .orElse(scope.root())
                                .resolve(".claude.json")
                        : scope.root().resolve(".mcp.json"));
    }

    @Override
    public Optional<Path> serverFile(Scope scope, Predicate<Path> holdsUsersServers, Reporter reporter) {
        Path file = serverFiles(scope).get(0);
        Optional<Path> hidden = scope.global()
                ? Optional.empty()
                : Adapters.COPILOT
                        .serverFile(scope, holdsUsersServers, reporter)
                        .filter(its -> !its.equals(file));
        if (hidden.isEmpty()) {
            return Optional.of(file);
        }
        reporter.warn(
                "Claude Code gets no MCP servers, because a new `" + scope.display(file) + "` would hide your `"
                        + scope.display(hidden.get()) + "` from Copilot; move its servers there, and run ",
                command("hooks install"));
        return Optional.empty();
    }

    @Override
    public void loadProject(ContextLoader loader) {
        loader.chain().forEach(folder -> loader.rules(folder.resolve(".claude/rules"), ".md", "paths", HOPS));
        // AGENTS.md stands in only where there is no file of its own.
        boolean hasOwn = loader.chain().stream().anyMatch(ClaudeCode::hasOwnFile);
        List<String> shared = List.of(AGENTS_MD, ".claude/AGENTS.md");
        loader.inEachFolder(
                List.of(CLAUDE_MD, "CLAUDE.local.md", AGENTS_MD),
                HOPS,
                folder -> (hasOwn || hasOwnFile(folder) ? OWN_FILES : shared)
                        .stream().map(folder::resolve));
    }

    @Override
    public void loadPersonal(ContextLoader loader) {
        Path folder = folder(loader.scope());
        loader.instructions(folder.resolve(CLAUDE_MD), HOPS, "");
        loader.rules(folder.resolve("rules"), ".md", "paths", HOPS);
    }

    @Override
    public List<Path> commandFolders(Scope scope) {
        return List.of(folder(scope).resolve("commands"));
    }

    @Override
    public boolean stripsComments() {
        return true;
    }

    @Override
    public String listEntry(ContextLoader loader, ListedSkill skill) {
        String text = (skill.description() + " " + skill.field("when_to_use")).strip();
        return skill.isManual() ? "" : skill.asLine(text.substring(0, Math.min(text.length(), LONGEST_DESCRIPTION)));
    }

    /** 1% of the window, at four characters to a token. */
    @Override
    public OptionalInt skillBudget(int window) {
        return OptionalInt.of(window / 25);
    }

    private static boolean hasOwnFile(Path folder) {
        return OWN_FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }
}
