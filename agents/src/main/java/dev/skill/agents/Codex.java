package dev.skill.agents;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Codex CLI. */
final class Codex extends Adapter {
    private static final String CONFIG = "config.toml";
    private static final String OVERRIDE = "AGENTS.override.md";
    private static final String BEARER = "Bearer ";
    private static final int MOST_BYTES = 32 << 10;

    Codex() {
        super("codex", "codex");
    }

    @Override
    public Path hookFile(Scope scope) {
        return folder(scope).resolve("hooks.json");
    }

    /** It trusts a hook by its position. */
    @Override
    public Placement.Element hook(Scope scope, HookEvent event) {
        return new CommandHook(this, scope, event)
                .asClaude(Optional.of("your hooks after ours in `" + hookFile(scope)
                        + "` have moved up, so Codex skips them until you trust them again in `/hooks`"));
    }

    @Override
    public Optional<SkillException> hookObstacle(Scope scope) {
        return new CodexTrust(this, scope, folder(scope.personal()).resolve(CONFIG)).obstacle();
    }

    @Override
    public String hookTrust(Scope scope) {
        return ", and trusts them";
    }

    @Override
    public Optional<String> hookHint() {
        return Optional.of("Codex skips hooks until you trust them: start it, and open `/hooks`");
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
        return List.of(folder(scope).resolve(CONFIG));
    }

    @Override
    public String serverTable() {
        return "mcp_servers";
    }

    @Override
    ObjectNode server(McpTransport.Local local) {
        ObjectNode entry = super.server(new McpTransport.Local(local.command(), local.arguments(), Map.of()));
        local.variables().forEach((name, value) -> {
            if (wholeVariable(value).equals(Optional.of(name))) {
                entry.withArrayProperty("env_vars").add(name);
            } else {
                entry.withObjectProperty("env").put(name, spelled(value));
            }
        });
        return entry;
    }

    @Override
    ObjectNode server(McpTransport.Remote remote) {
        if (remote.sse()) {
            throw SkillException.refused("unsupported", "Codex has no `sse` transport");
        }
        ObjectNode entry = Json.object().put("url", spelled(remote.url()));
        remote.headers().forEach((name, value) -> {
            Optional<String> token = name.equalsIgnoreCase("Authorization") && value.startsWith(BEARER)
                    ? wholeVariable(value.substring(BEARER.length()))
                    : Optional.empty();
            if (token.isPresent()) {
                entry.put("bearer_token_env_var", token.get());
            } else if (wholeVariable(value).isPresent()) {
                entry.withObjectProperty("env_http_headers")
                        .put(name, wholeVariable(value).get());
            } else {
                entry.withObjectProperty("http_headers").put(name, spelled(value));
            }
        });
        return entry;
    }

    /** It fills in no variables, and can only pass one on whole. */
    @Override
    String spelled(String text) {
        if (text.contains("${")) {
            throw SkillException.refused("unsupported", "Codex cannot fill in the variable in `" + text + "`");
        }
        return text;
    }

    @Override
    public int window() {
        return 272_000;
    }

    /** One file a folder, 32 KiB of them in all, no imports, and nothing from below the folder in which it starts. */
    @Override
    public void loadProject(ContextLoader loader) {
        int most = setting(loader, "project_doc_max_bytes", "\\d[\\d_]{0,8}")
                .map(text -> Integer.parseInt(text.replace("_", "")))
                .orElse(MOST_BYTES);
        Stream<String> fallbacks = setting(loader, "project_doc_fallback_filenames", "\\[[^\\]]*+\\]").stream()
                .flatMap(list -> Pattern.compile("[\"']([\\w.-]++)[\"']")
                        .matcher(list)
                        .results()
                        .map(name -> name.group(1)));
        String[] names =
                Stream.concat(Stream.of(OVERRIDE, AGENTS_MD), fallbacks).toArray(String[]::new);
        int left = most;
        for (Path file : loader.chain().stream()
                .flatMap(folder -> loader.first(folder, names))
                .toList()) {
            byte[] bytes = loader.text(file).getBytes(UTF_8);
            if (bytes.length <= left) {
                loader.instructions(file, 0, "");
            } else {
                loader.cutShort(
                        file,
                        new String(bytes, 0, left, UTF_8),
                        "Codex stops reading here, after " + most + " bytes of instructions");
            }
            left = Math.max(0, left - bytes.length);
        }
    }

    @Override
    public void loadPersonal(ContextLoader loader) {
        loader.first(folder(loader.scope()), OVERRIDE, AGENTS_MD).forEach(file -> loader.instructions(file, 0, ""));
    }

    @Override
    public boolean alwaysReadsAgentsMd() {
        return true;
    }

    @Override
    public int skillDepth() {
        return 7;
    }

    /** It sends names and paths alone, unless the user has turned descriptions back on. */
    @Override
    public String listEntry(ContextLoader loader, ListedSkill skill) {
        boolean described = setting(loader, "(?:features\\.)?omit_skill_descriptions", "false")
                .isPresent();
        return skill.asLine((described ? skill.description() + " " : "") + "(file: r0/" + skill.name() + "/SKILL.md)");
    }

    /** 2% of the window, at four characters to a token. */
    @Override
    public OptionalInt skillBudget(int window) {
        return OptionalInt.of(window / 25 * 2);
    }

    private Optional<String> setting(ContextLoader loader, String key, String value) {
        Matcher line = Pattern.compile("(?m)^[ \\t]*+" + key + "[ \\t]*+=[ \\t]*+(" + value + ")")
                .matcher(loader.text(folder(loader.scope()).resolve(CONFIG)));
        return line.find() ? Optional.of(line.group(1)) : Optional.empty();
    }

    private static Optional<String> wholeVariable(String text) {
        Matcher matcher = Pattern.compile(ServerEntries.VARIABLE).matcher(text);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
