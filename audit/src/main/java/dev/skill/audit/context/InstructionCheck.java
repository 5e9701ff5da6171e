package dev.skill.audit.context;

import dev.skill.agents.Agent;
import dev.skill.agents.ContextLoading;
import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Instructions that are too long, said twice, or kept where some agents never look. */
final class InstructionCheck {
    private static final int MOST_LINES = 100;

    /** Shorter text, such as "Run:", repeats by chance. */
    private static final int FEWEST_LETTERS = 20;

    private static final int FEWEST_CLAUDE_ONLY = 2;
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final Pattern ABOUT_CLAUDE = Pattern.compile("(?i)claude|AGENTS\\.md|^@");

    private record Said(Document document, Markdown.Part part) {
        Finding finding(Rule rule, String message) {
            return document.finding(rule, part.line(), message).withExcerpt(Words.shortened(part.text(), 72));
        }
    }

    private record Repeat(Said first, Said again) {}

    private InstructionCheck() {}

    static List<Finding> lengths(Collection<Document> documents) {
        return documents.stream()
                .filter(document -> Folders.name(document.path()).startsWith("AGENTS.")
                        && document.text().lines().count() > MOST_LINES)
                .map(document -> document.finding(
                        ContextRules.LONG_AGENTS_MD,
                        MOST_LINES + 1,
                        "`" + document.name() + "` has "
                                + document.text().lines().count() + " lines; aim for under " + MOST_LINES))
                .toList();
    }

    /** One finding for each file that repeats another, or itself, among those that are loaded together. */
    static List<Finding> repeats(Collection<Document> together) {

        Map<String, Said> first = new HashMap<>();
        Map<List<Document>, List<Repeat>> byFiles = new LinkedHashMap<>();
        // In the order of their names, so that agents that load them in different orders give one finding.
        for (Document document :
                together.stream().sorted(Comparator.comparing(Document::name)).toList()) {
            for (Markdown.Part part : document.markdown().parts(Markdown.Kind.STATEMENT)) {
                Said said = new Said(document, part);
                String key = letters(part);
                Said earlier = key.length() < FEWEST_LETTERS ? null : first.putIfAbsent(key, said);
                if (earlier != null) {
                    byFiles.computeIfAbsent(List.of(earlier.document(), document), files -> new ArrayList<>())
                            .add(new Repeat(earlier, said));
                }
            }
        }
        return byFiles.values().stream().map(InstructionCheck::repeated).toList();
    }

    private static Finding repeated(List<Repeat> repeats) {
        Said first = repeats.get(0).first();
        String place = first.document().name() + ":" + first.part().line();
        String others = repeats.size() == 1 ? "" : ", and so are " + (repeats.size() - 1) + " more";
        return repeats.get(0)
                .again()
                .finding(ContextRules.REPEATED, "this is already said at `" + place + "`" + others);
    }

    /** What the root's CLAUDE.md says that is neither about Claude nor in AGENTS.md. */
    static Optional<Finding> claudeOnly(ContextFiles workspace) {
        Optional<Document> shared = workspace.first(workspace.root(), ContextLoading.AGENTS_MD);
        Optional<Document> own = workspace.first(workspace.root(), ContextLoading.CLAUDE_MD, ".claude/CLAUDE.md");
        if (own.isEmpty()
                || own.equals(shared)
                || shared.filter(InstructionCheck::pointsAtClaudeMd).isPresent()) {
            return Optional.empty();
        }
        Set<String> known = shared.stream()
                .flatMap(document ->
                        document.markdown().parts(Markdown.Kind.STATEMENT, Markdown.Kind.CODE_LINE).stream())
                .map(InstructionCheck::letters)
                .collect(Collectors.toSet());
        List<Markdown.Part> only = new ArrayList<>();
        boolean claudeSection = false;
        for (Markdown.Part part :
                own.get().markdown().parts(Markdown.Kind.HEADING, Markdown.Kind.STATEMENT, Markdown.Kind.CODE_LINE)) {
            boolean aboutClaude = ABOUT_CLAUDE.matcher(part.text()).find();
            if (part.kind() == Markdown.Kind.HEADING) {
                claudeSection = aboutClaude;
            } else if (!claudeSection && !aboutClaude && !letters(part).isEmpty() && !known.contains(letters(part))) {
                only.add(part);
            }
        }
        if (only.size() < (shared.isEmpty() ? 1 : FEWEST_CLAUDE_ONLY)) {
            return Optional.empty();
        }
        String message = "`" + own.get().name() + "` holds " + Words.count(only.size(), "statement")
                + (shared.isEmpty() ? ", and there is no AGENTS.md" : " that AGENTS.md does not");
        return Optional.of(new Said(own.get(), only.get(0)).finding(ContextRules.CLAUDE_ONLY, message));
    }

    /** Whether the agent misses the root's AGENTS.md. Codex misses it only where an override means it to. */
    static Optional<Finding> unread(ContextFiles workspace, Agent agent, Set<Document> loaded) {
        return workspace
                .first(workspace.root(), ContextLoading.AGENTS_MD)
                .filter(shared -> !ContextLoading.of(agent).alwaysReadsAgentsMd()
                        && !pointsAtClaudeMd(shared)
                        && loaded.stream()
                                .noneMatch(document ->
                                        document.text().contains(shared.text().strip())))
                .map(shared -> shared.finding(
                        ContextRules.AGENTS_MD_UNREAD,
                        0,
                        agent.displayName() + " does not load `" + shared.name() + "`"));
    }

    private static boolean pointsAtClaudeMd(Document shared) {
        return shared.text().contains(ContextLoading.CLAUDE_MD)
                && shared.markdown().parts(Markdown.Kind.STATEMENT).size() <= 3;
    }

    private static String letters(Markdown.Part part) {
        return NOT_A_LETTER.matcher(part.text().toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
