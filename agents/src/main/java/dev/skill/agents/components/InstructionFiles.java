package dev.skill.agents.components;

import dev.skill.agents.Scope;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.placement.MarkedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * AGENTS.md and its like: which one takes an agent's blocks, and who else reads it. A file counts as the user's only for
 * what it says outside our blocks, so the answers are the same before and after an install.
 */
public record InstructionFiles(Scope scope) {
    private static final String AGENTS = "AGENTS.md";
    private static final String OVERRIDE = "AGENTS.override.md";
    private static final String CLAUDE = "CLAUDE.md";
    private static final String GEMINI = "GEMINI.md";
    private static final List<String> CLAUDES_OWN = List.of(CLAUDE, ".claude/CLAUDE.md", "CLAUDE.local.md");

    /** Every file that may get a block. */
    public List<Path> all() {
        return Stream.of(
                        in(Dialect.CODEX, AGENTS),
                        in(Dialect.CODEX, OVERRIDE),
                        in(Dialect.OPENCODE, AGENTS),
                        in(Dialect.GEMINI, GEMINI))
                .distinct()
                .toList();
    }

    /** The file for an agent that has no rule files. */
    Path hostOf(Dialect dialect) {
        if (dialect == Dialect.CODEX && isUsers(in(dialect, OVERRIDE))) {
            return in(dialect, OVERRIDE);
        }
        boolean ownFile = dialect == Dialect.GEMINI && (scope.global() || !reads(dialect, in(dialect, AGENTS)));
        return in(dialect, ownFile ? GEMINI : AGENTS);
    }

    /** The file that OpenCode reads today, and no longer would once it has an AGENTS.md. */
    Optional<Path> hiddenFromOpenCode() {
        return Optional.of(in(Dialect.CLAUDE, CLAUDE))
                .filter(file -> isUsers(file) && !isUsers(in(Dialect.OPENCODE, AGENTS)));
    }

    /** Whether the agent loads the file once it is there, be it through a link or an import. */
    boolean reads(Dialect dialect, Path file) {
        Path real = Folders.real(file);
        Pattern imported = Pattern.compile("(?m)(^|\\s)@(\\./|\\.\\./)?" + Pattern.quote(Folders.name(file)) + "\\b");
        boolean imports = !scope.global() && (dialect == Dialect.CLAUDE || dialect == Dialect.GEMINI);
        return readBy(dialect).stream()
                .anyMatch(own -> Folders.real(own).equals(real)
                        || (imports && imported.matcher(text(own)).find()));
    }

    private List<Path> readBy(Dialect dialect) {
        List<String> names = switch (dialect) {
            case CLAUDE -> standsInForClaude() ? List.of(AGENTS) : CLAUDES_OWN;
            case CODEX -> List.of(isUsers(in(dialect, OVERRIDE)) ? OVERRIDE : AGENTS);
            case GEMINI -> geminisNames();
            case CURSOR -> scope.global() ? List.of() : List.of(AGENTS, CLAUDE);
            case COPILOT -> scope.global() ? List.of() : List.of(AGENTS, CLAUDE, GEMINI);
            default -> List.of(AGENTS);
        };
        return names.stream().map(name -> in(dialect, name)).toList();
    }

    /** Whether Claude Code reads AGENTS.md for want of a file of its own. */
    boolean standsInForClaude() {
        return !scope.global() && CLAUDES_OWN.stream().noneMatch(name -> Files.exists(in(Dialect.CLAUDE, name)));
    }

    private List<String> geminisNames() {
        List<String> names = new ArrayList<>(List.of(GEMINI));
        Path settings = Dialect.GEMINI.agent().settingsIn(scope).resolve("settings.json");
        SkillException.quietly(() -> Json.readIfExists(settings))
                .flatMap(json -> json)
                .map(json -> json.node().path("context").path("fileName"))
                .filter(setting -> (setting.isArray() ? setting.valueStream() : Stream.of(setting))
                        .anyMatch(name -> name.asText().equals(AGENTS)))
                .ifPresent(setting -> names.add(AGENTS));
        return names;
    }

    private Path in(Dialect dialect, String name) {
        return (scope.global() ? dialect.agent().settingsIn(scope) : scope.root()).resolve(name);
    }

    private static boolean isUsers(Path file) {
        return !new MarkedText(file, text(file)).outsideBlocks().isBlank();
    }

    static String text(Path file) {
        return Files.isRegularFile(file) ? TextFiles.readIfExists(file).orElse("") : "";
    }
}
