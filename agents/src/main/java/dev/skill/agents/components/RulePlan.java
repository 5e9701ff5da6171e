package dev.skill.agents.components;

import dev.skill.agents.Scope;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Brings each rule's text to each agent once, although agents read each other's files.
 *
 * <p>A rule that is always on goes into the blocks first, and an agent that reads those gets no file of its own. One with a
 * condition goes into rule files first, since only they can hold it back. Where a block would then bring an agent the text
 * a second time, it points to a rule file instead.
 */
final class RulePlan {
    private final Scope scope;
    private final List<Dialect> dialects;
    private final InstructionFiles instructions;
    private final Shortfalls shortfalls;
    /** Each file that gets blocks, and the chosen agents that read it. */
    private final Map<Path, Set<Dialect>> hosts = new LinkedHashMap<>();

    /** @param others whether an agent is chosen of which no format is known, and which may read AGENTS.md */
    RulePlan(Scope scope, List<Dialect> dialects, boolean others, Shortfalls shortfalls) {
        this.scope = scope;
        this.dialects = dialects;
        this.instructions = new InstructionFiles(scope);
        this.shortfalls = shortfalls;
        for (Dialect dialect : List.of(Dialect.CODEX, Dialect.OPENCODE, Dialect.GEMINI)) {
            if (dialects.contains(dialect) || (dialect == Dialect.OPENCODE && others && !scope.global())) {
                Path host = instructions.hostOf(dialect);
                Set<Dialect> readers = EnumSet.noneOf(Dialect.class);
                dialects.stream()
                        .filter(reader -> instructions.reads(reader, host))
                        .forEach(readers::add);
                hosts.putIfAbsent(Folders.real(host), readers);
            }
        }
    }

    List<Placement> place(List<Owned<AgentRule>> rules) {
        List<Placement> placements = new ArrayList<>();
        rules.forEach(rule -> placements.addAll(place(rule.owner(), new RuleFiles(rule.component(), scope))));
        if (dialects.contains(Dialect.OPENCODE)) {
            instructions.hiddenFromOpenCode().ifPresent(hidden -> {
                String shown = Scope.display(scope.root(), scope.global(), hidden);
                shortfalls.add(
                        "OpenCode no longer loads this once there is an AGENTS.md, which therefore points to it",
                        shown);
                placements.add(new Placement.Block(
                        Folders.real(instructions.hostOf(Dialect.OPENCODE)),
                        rules.get(0).owner(),
                        "CLAUDE.md",
                        "Read and follow `" + shown + "` before you start, unless you were given it already.\n"));
            });
        }
        return placements;
    }

    private List<Placement> place(String owner, RuleFiles files) {
        AgentRule rule = files.rule();
        Set<Dialect> served = EnumSet.noneOf(Dialect.class);
        List<Placement> placements = new ArrayList<>();
        boolean blocksFirst = rule.always() && !copilotWouldReadBoth();
        if (!blocksFirst) {
            placeFiles(owner, files, served, placements);
        }
        Optional<Path> ruleFile = placements.stream().map(Placement::path).findFirst();
        hosts.forEach((host, readers) -> {
            String text = files.prose();
            boolean twice = readers.stream().anyMatch(served::contains);
            if (twice && Folders.name(host).equals("GEMINI.md")) {
                // Gemini follows an import here, and Copilot does not.
                Path imported = files.path(Dialect.GEMINI);
                placements.add(new Placement.File(imported, owner, text));
                text = "@./" + Folders.relative(scope.root(), imported) + "\n";
            } else if (twice) {
                text = files.pointerTo(ruleFile.orElse(hosts.keySet().iterator().next()));
                shortfalls.add(
                        "`" + Folders.name(host) + "` only points to these rules, so that no agent gets them twice",
                        rule.name());
            } else {
                served.addAll(readers);
                if (!rule.always()) {
                    shortfalls.add(
                            "`" + Folders.name(host) + "` is always loaded, so it says in words when these rules apply",
                            rule.name());
                }
                if (readers.contains(Dialect.CLAUDE) && instructions.standsInForClaude()) {
                    shortfalls.add(
                            "with no CLAUDE.md, Claude Code 2.1.277 or later reads these rules from AGENTS.md",
                            rule.name());
                }
            }
            placements.add(new Placement.Block(host, owner, rule.name(), text));
        });
        placeFiles(owner, files, served, placements);
        if (dialects.contains(Dialect.CURSOR) && scope.global()) {
            shortfalls.add("Cursor keeps personal rules in its settings, and does not get", rule.name());
        }
        return placements;
    }

    /** Whether Claude Code needs a rule file, which Copilot would read beside a block. */
    private boolean copilotWouldReadBoth() {
        return dialects.contains(Dialect.CLAUDE)
                && hosts.values().stream()
                        .filter(readers -> readers.contains(Dialect.COPILOT))
                        .findFirst()
                        .filter(readers -> !readers.contains(Dialect.CLAUDE))
                        .isPresent();
    }

    private void placeFiles(String owner, RuleFiles files, Set<Dialect> served, List<Placement> placements) {
        for (Dialect dialect : dialects) {
            if (RuleFiles.areReadBy(dialect, scope) && served.add(dialect)) {
                placements.add(new Placement.File(files.path(dialect), owner, files.text(dialect)));
                if (dialect == Dialect.CLAUDE && !scope.global()) {
                    served.add(Dialect.COPILOT);
                }
            }
        }
    }
}
