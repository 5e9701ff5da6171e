package dev.skill.audit.context;

import dev.skill.agents.Agent;
import dev.skill.audit.Finding;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.files.Folders;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects what one agent loads, each file once, and follows {@code @} imports. */
final class ContextCollector {
    private static final Pattern IMPORT = Pattern.compile("(?<!\\S)@([\\p{L}\\p{N}._~/](?:\\\\ |\\S)*+)");

    /** {@code @alice} and {@code @scope/name} are tried as files by agents, but were not meant as imports. */
    private static final Pattern MEANT_AS_FILE = Pattern.compile("(?i)[.~]*/.*|.*\\.(md|mdc|mdx|txt|json|ya?ml|toml)");

    private final ContextFiles workspace;
    private final Agent agent;
    private final List<ContextItem> always = new ArrayList<>();
    private final List<ContextItem> onDemand = new ArrayList<>();
    private final Set<Document> everyTurn = new LinkedHashSet<>();
    private final Set<Document> loaded = new LinkedHashSet<>();
    private final Map<Document, Finding> tooDeep = new HashMap<>();

    ContextCollector(ContextFiles workspace, Agent agent) {
        this.workspace = workspace;
        this.agent = agent;
    }

    /** Loads the file on every turn, with its imports to this many hops. */
    void always(ContextItem.Kind kind, Document document, int hops) {
        load(kind, document, "", hops, new ArrayList<>());
    }

    /** Loads the file on every turn; {@code text} is as much of it as the agent takes. */
    void alwaysInPart(Document document, String text) {
        loaded.add(document);
        everyTurn.add(document);
        always.add(new ContextItem(ContextItem.Kind.INSTRUCTIONS, document.name(), Tokens.in(text), "cut short"));
    }

    /** Loads the file {@code when} something happens. */
    void onDemand(ContextItem.Kind kind, Document document, int hops, String when) {
        load(kind, document, when, hops, new ArrayList<>());
    }

    void add(ContextItem load, boolean everyTime) {
        (everyTime ? always : onDemand).add(load);
    }

    List<ContextItem> alwaysLoaded() {
        return List.copyOf(always);
    }

    List<ContextItem> loadedOnDemand() {
        return List.copyOf(onDemand);
    }

    Set<Document> everyTurn() {
        return everyTurn;
    }

    Set<Document> documents() {
        return loaded;
    }

    /** Reports the imports that were too deep, and that no shorter way has reached since. */
    void finish() {
        tooDeep.forEach((document, finding) -> {
            if (!loaded.contains(document)) {
                workspace.report(finding);
            }
        });
    }

    private void load(ContextItem.Kind kind, Document document, String when, int hops, List<Document> importers) {
        if (!loaded.add(document)) {
            return;
        }
        String note = when.isEmpty() && !importers.isEmpty()
                ? "from " + importers.get(importers.size() - 1).name()
                : when;
        add(new ContextItem(kind, document.name(), document.tokens(), note), when.isEmpty());
        if (when.isEmpty()) {
            everyTurn.add(document);
        }
        if (hops == 0) {
            return;
        }
        importers.add(document);
        for (Markdown.Part part : document.markdown().parts(Markdown.Kind.TEXT)) {
            for (Matcher found = IMPORT.matcher(part.text()); found.find(); ) {
                String written = found.group(1).replace("\\ ", " ").replaceFirst("#.*|(?<![.,;:!?)])[.,;:!?)]++$", "");
                resolve(document, written, part.line()).ifPresent(target -> {
                    if (importers.contains(target)) {
                        workspace.report(document.finding(
                                ContextRules.IMPORT_CYCLE,
                                part.line(),
                                "`@" + written + "` leads back to a file that is being imported"));
                    } else if (importers.size() > hops) {
                        tooDeep.putIfAbsent(
                                target,
                                document.finding(
                                        ContextRules.IMPORT_DEPTH,
                                        part.line(),
                                        agent.displayName() + " stops after " + hops + " imports, and does not load `"
                                                + target.name() + "`"));
                    } else {
                        load(ContextItem.Kind.IMPORT, target, when, hops, importers);
                    }
                });
            }
        }
        importers.remove(importers.size() - 1);
    }

    private Optional<Document> resolve(Document importer, String written, int line) {
        boolean meant = MEANT_AS_FILE.matcher(written).matches();
        Path path;
        try {
            path = (written.startsWith("~/")
                            ? Folders.real(workspace.environment().home()).resolve(written.substring(2))
                            : importer.folder().resolve(written))
                    .normalize();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
        if (!workspace.contains(path)) {
            workspace.report(importer.finding(
                    ContextRules.NOT_COUNTED, line, "`@" + written + "` lies outside, and was not read"));
            return Optional.empty();
        }
        if (meant && !Files.exists(path)) {
            workspace.report(importer.finding(ContextRules.DEAD_IMPORT, line, "`@" + written + "` does not exist"));
        }
        return workspace.read(path);
    }
}
