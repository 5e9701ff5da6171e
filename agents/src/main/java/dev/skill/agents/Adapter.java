package dev.skill.agents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One agent's formats. It turns components into placements, and writes nothing itself. What several agents share is the
 * default here, and an agent's class holds what is its own.
 */
public abstract class Adapter implements ContextLoading {
    private final String id;
    private final String shortName;

    Adapter(String id, String shortName) {
        this.id = id;
        this.shortName = shortName;
    }

    public final String id() {
        return id;
    }

    public final String shortName() {
        return shortName;
    }

    /** Its row in the table of agents. */
    public final Agent agent() {
        return Agents.named(id);
    }

    public final String displayName() {
        return agent().displayName();
    }

    /** The name of its program on PATH. */
    public String program() {
        return shortName;
    }

    /** The file through which it learns of our hooks. */
    public abstract Path hookFile(Scope scope);

    /** What makes it call us at this event. */
    public abstract Placement hook(Scope scope, HookEvent event);

    /** A second hook after an edit, where its {@link #hook} has no way to answer. */
    public Optional<Placement> answeringHook(Scope scope) {
        return Optional.empty();
    }

    /** Why it would skip the hooks that are installed, with the remedy as the hint. */
    public Optional<SkillException> hookObstacle(Scope scope) {
        return Optional.empty();
    }

    /** Where there is no obstacle, what follows "it has the hooks". Most agents keep their trust in no documented place. */
    public String hookTrust(Scope scope) {
        return scope.global() ? "" : "; it runs them once you have trusted this folder";
    }

    /** What the user must do after its hook file has changed. */
    public Optional<String> hookHint() {
        return Optional.empty();
    }

    /** Who really called a hook of this agent's settings. */
    public Adapter caller(Payload payload, Environment environment) {
        return this;
    }

    /** Where it was started, if the folder in its payloads may have moved on since. */
    public Optional<Path> startFolder(Environment environment) {
        return Optional.empty();
    }

    /** The answer that adds this text to an edit's result. */
    public String afterEdit(String text) {
        return "{\"additionalContext\":" + Json.quote(text) + "}";
    }

    /** The answer at a turn's end that brings this text to the user. Where a hook cannot show any, the model passes it on. */
    public String toUser(String text) {
        return beforeStopping("Tell the user this, and change nothing because of it:\n" + text);
    }

    /** The answer that sends the model back to work with this text. */
    public String beforeStopping(String text) {
        return "{\"decision\":\"block\",\"reason\":" + Json.quote(text) + "}";
    }

    /** The files from which it may read MCP servers. Where there are two, the first hides the second. */
    public abstract List<Path> serverFiles(Scope scope);

    /**
     * The file that gets its servers, if any may.
     *
     * @param holdsUsersServers whether a file's {@link #serverTable} has a member that we did not write
     */
    public Optional<Path> serverFile(Scope scope, Predicate<Path> holdsUsersServers, Reporter reporter) {
        List<Path> files = serverFiles(scope);
        return Optional.of(files.stream().filter(Files::exists).findFirst().orElse(files.get(0)));
    }

    /** The key under which those files hold servers. */
    public String serverTable() {
        return "mcpServers";
    }

    /** Refuses, with the code {@code unsupported}, a server that its format cannot express. */
    public final Placement.Member server(Path file, String owner, String name, McpTransport transport) {
        return ServerEntries.member(this, file, owner, name, transport);
    }

    ObjectNode server(McpTransport.Local local) {
        ObjectNode entry = Json.object().put("command", spelled(local.command()));
        local.arguments().stream().map(this::spelled).forEach(entry.putArray("args")::add);
        return ServerEntries.with(this, entry, "env", local.variables());
    }

    ObjectNode server(McpTransport.Remote remote) {
        return ServerEntries.withAddress(this, Json.object().put("type", remote.sse() ? "sse" : "http"), remote);
    }

    /** A server's text, with variables as this agent writes them. */
    String spelled(String text) {
        return text;
    }

    /** The folder of its settings, such as {@code .claude}. */
    final Path folder(Scope scope) {
        return agent().settingsIn(scope);
    }

    @Override
    public final String toString() {
        return id;
    }
}
