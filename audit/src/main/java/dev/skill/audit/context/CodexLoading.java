package dev.skill.audit.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Codex: one file a folder, 32 KiB of them in all, no imports, and nothing from below the folder in which it starts. */
final class CodexLoading extends ContextLoading {
    private static final int MOST_BYTES = 32 << 10;
    private static final String OVERRIDE = "AGENTS.override.md";

    private final String config;

    CodexLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
        config = workspace.first(ownFolder(), "config.toml").map(Document::text).orElse("");
    }

    @Override
    int window() {
        return 272_000;
    }

    @Override
    void loadProject(ContextCollector loader) {
        int most = setting("project_doc_max_bytes", "\\d[\\d_]{0,8}")
                .map(text -> Integer.parseInt(text.replace("_", "")))
                .orElse(MOST_BYTES);
        Stream<String> fallbacks = setting("project_doc_fallback_filenames", "\\[[^\\]]*+\\]").stream()
                .flatMap(list -> Pattern.compile("[\"']([\\w.-]++)[\"']")
                        .matcher(list)
                        .results()
                        .map(name -> name.group(1)));
        String[] names =
                Stream.concat(Stream.of(OVERRIDE, AGENTS_MD), fallbacks).toArray(String[]::new);
        int left = most;
        for (Document document : workspace.chain().stream()
                .flatMap(folder -> workspace.first(folder, names).stream())
                .toList()) {
            byte[] bytes = document.text().getBytes(UTF_8);
            if (bytes.length <= left) {
                loader.always(ContextItem.Kind.INSTRUCTIONS, document, 0);
            } else {
                String kept = new String(bytes, 0, left, UTF_8);
                loader.alwaysInPart(document, kept);
                workspace.report(document.finding(
                        ContextRules.TRUNCATED,
                        (int) (kept + " ").lines().count(),
                        "Codex stops reading here, after " + most + " bytes of instructions"));
            }
            left = Math.max(0, left - bytes.length);
        }
    }

    @Override
    void loadPersonal(ContextCollector loader) {
        workspace
                .first(ownFolder(), OVERRIDE, AGENTS_MD)
                .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, 0));
    }

    @Override
    List<Path> skillFolders() {
        return workspace.isPersonal()
                ? List.of(workspace.root().resolve(Agents.STORE), ownFolder().resolve("skills"))
                : skillFolders(List.of(".codex/skills"), List.of());
    }

    @Override
    int skillDepth() {
        return 7;
    }

    /** It sends names and paths alone, unless the user has turned descriptions back on. */
    @Override
    String entry(ListedSkill skill) {
        boolean described =
                setting("(?:features\\.)?omit_skill_descriptions", "false").isPresent();
        return "- " + skill.name() + ": " + (described ? skill.description() + " " : "") + "(file: r0/" + skill.name()
                + "/SKILL.md)\n";
    }

    /** 2% of the window, at four characters to a token. */
    @Override
    OptionalInt skillBudget(int window) {
        return OptionalInt.of(window / 25 * 2);
    }

    private Path ownFolder() {
        return workspace
                .environment()
                .path("CODEX_HOME")
                .filter(moved -> workspace.isPersonal())
                .orElse(workspace.root().resolve(".codex"));
    }

    private Optional<String> setting(String key, String value) {
        Matcher line = Pattern.compile("(?m)^[ \\t]*+" + key + "[ \\t]*+=[ \\t]*+(" + value + ")")
                .matcher(config);
        return line.find() ? Optional.of(line.group(1)) : Optional.empty();
    }
}
