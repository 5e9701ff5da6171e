package dev.skill.audit.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** OpenCode: AGENTS.md or else CLAUDE.md, without imports, and the {@code instructions} of its settings. */
final class OpenCodeLoading extends ContextLoading {
    OpenCodeLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
    }

    @Override
    void loadProject(ContextCollector loader) {
        loadInEachFolder(
                loader,
                List.of(AGENTS_MD, CLAUDE_MD),
                0,
                folder -> workspace.first(folder, AGENTS_MD, CLAUDE_MD).stream());
        loadConfigured(loader, workspace.root());
    }

    @Override
    void loadPersonal(ContextCollector loader) {
        workspace
                .first(personalFolder(), AGENTS_MD)
                .or(() -> workspace.first(workspace.root(), ".claude/CLAUDE.md"))
                .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, 0));
        loadConfigured(loader, personalFolder());
    }

    @Override
    List<Path> skillFolders() {
        return skillFolders(
                List.of(".opencode/skill", Agents.STORE, ".claude/skills"),
                List.of(".opencode/skills", Agents.STORE, ".claude/skills"));
    }

    @Override
    int skillDepth() {
        return ANY_DEPTH;
    }

    @Override
    String entry(ListedSkill skill) {
        return xmlEntry(skill, skill.file().name());
    }

    private void loadConfigured(ContextCollector loader, Path folder) {
        for (String name : List.of("opencode.json", "opencode.jsonc")) {
            Path file = folder.resolve(name);
            workspace.settings(file).stream()
                    .flatMap(json -> json.node().path("instructions").valueStream())
                    .filter(JsonNode::isTextual)
                    .flatMap(pattern -> matching(folder, pattern.textValue(), workspace.name(file)))
                    .flatMap(path -> workspace.read(path).stream())
                    .forEach(document -> loader.always(ContextItem.Kind.INSTRUCTIONS, document, 0));
        }
    }

    private Stream<Path> matching(Path folder, String pattern, String settings) {
        boolean glob = pattern.matches("(?s).*[*?{\\[].*");
        if (pattern.contains("://")
                || pattern.startsWith("~")
                || (glob ? workspace.isPersonal() : !workspace.contains(folder.resolve(pattern)))) {
            workspace.report(ContextRules.NOT_COUNTED.at("", settings, 0, "`" + pattern + "` was not read"));
            return Stream.empty();
        }
        if (!glob) {
            return Stream.of(folder.resolve(pattern));
        }
        try {
            // In Java's globs, `**/` does not match no folder at all.
            PathMatcher matcher = folder.getFileSystem()
                    .getPathMatcher("glob:" + TreePaths.normalize(pattern).replace("**/", "{**/,}"));
            return workspace.files().entries().keySet().stream()
                    .filter(path -> matcher.matches(Path.of(path)))
                    .map(folder::resolve);
        } catch (PatternSyntaxException e) {
            workspace.report(
                    ContextRules.NOT_COUNTED.at("", settings, 0, "the pattern `" + pattern + "` was not understood"));
            return Stream.empty();
        }
    }
}
