package dev.skill.lockfile.plugin;

import java.util.List;

/** Whose conventions a plugin follows. Of several manifests in one plugin, the first here counts. */
public enum PluginFormat {
    CLAUDE(List.of(".claude-plugin/plugin.json"), List.of(".claude-plugin/marketplace.json")),
    CURSOR(List.of(".cursor-plugin/plugin.json"), List.of(".cursor-plugin/marketplace.json")),
    CODEX(List.of(".codex-plugin/plugin.json"), List.of(".agents/plugins/marketplace.json")),
    COPILOT(
            List.of(".plugin/plugin.json", "plugin.json", ".github/plugin/plugin.json"),
            List.of(".github/plugin/marketplace.json", ".plugin/marketplace.json", "marketplace.json")),
    /** Told from Copilot's {@code plugin.json} by its {@code $schema}. */
    AGENT_PLUGINS(List.of(), List.of()),
    /** A {@code skill.json}, in which only what is listed counts. */
    PACKAGE(List.of(), List.of());
    @SuppressWarnings("ImmutableEnumChecker") // Both are unmodifiable.
    final List<String> manifests, marketplaces;

    PluginFormat(List<String> manifests, List<String> marketplaces) {
        this.manifests = manifests;
        this.marketplaces = marketplaces;
    }

    /** Where a part is if the manifest does not say. */
    List<String> defaults(String key) {
        if (this == PACKAGE) {
            return List.of();
        }
        String extras = this == AGENT_PLUGINS ? "com.github.copilot/" : "";
        return switch (key) {
            case "skills" -> List.of(key);
            case "mcpServers" ->
                this == AGENT_PLUGINS
                        ? List.of("mcp.json")
                        : this == CURSOR ? List.of("mcp.json", ".mcp.json") : List.of(".mcp.json");
            case "hooks" ->
                this == CLAUDE || this == CURSOR
                        ? List.of("hooks/hooks.json")
                        : List.of(extras + "hooks.json", extras + "hooks/hooks.json");
            case "rules" -> this == CURSOR || this == AGENT_PLUGINS ? List.of(extras + key) : List.of();
            default -> List.of(extras + key);
        };
    }

    /** Whether what the manifest lists is taken besides the default, and not in its place. */
    boolean adds(String key) {
        return this != CURSOR && List.of("skills", "hooks", "mcpServers").contains(key);
    }
}
