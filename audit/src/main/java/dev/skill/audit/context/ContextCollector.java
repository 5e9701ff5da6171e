package dev.skill.audit.context;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.skill.agents.Agent;
import dev.skill.agents.ContextLoader;
import dev.skill.agents.ContextLoading;
import dev.skill.agents.Scope;
import dev.skill.audit.Finding;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.files.Folders;
import dev.skill.core.json.JsonValue;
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
final class ContextCollector implements ContextLoader {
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

    @Override
    public Scope scope() {
        return workspace.scope();
    }

    @Override
    public List<Path> chain() {
        return workspace.chain();
    }

    @Override
    public List<Path> otherFoldersWith(List<String> names) {
        return workspace.otherFoldersWith(names);
    }

    @Override
    public List<Path> find(Path folder, String ending) {
        return workspace.find(folder, ending, ContextLoading.ANY_DEPTH);
    }

    @Override
    public List<Path> matching(Path settings, String pattern) {
        return workspace.matching(settings, pattern).toList();
    }

    @Override
    public String text(Path file) {
        return workspace.read(file).map(Document::text).orElse("");
    }

    @Override
    public List<String> field(Path file, String key) {
        return workspace.read(file).map(document -> document.field(key)).orElse(List.of());
    }

    @Override
    public JsonNode settings(Path file) {
        return workspace.settings(file).map(JsonValue::node).orElseGet(MissingNode::getInstance);
    }

    @Override
    public void instructions(Path file, int hops, String when) {
        workspace
                .read(file)
                .ifPresent(read -> load(ContextItem.Kind.INSTRUCTIONS, read, when, hops, new ArrayList<>()));
    }

    @Override
    public void cutShort(Path file, String kept, String why) {
        Document document = workspace.read(file).orElseThrow();
        loaded.add(document);
        everyTurn.add(document);
        always.add(new ContextItem(ContextItem.Kind.INSTRUCTIONS, document.name(), Tokens.in(kept), "cut short"));
        workspace.report(document.finding(
                ContextRules.TRUNCATED, (int) (kept + " ").lines().count(), why));
    }

    @Override
    public void rule(Path file, int hops, String when) {
        workspace.read(file).ifPresent(read -> load(ContextItem.Kind.RULE, read, when, hops, new ArrayList<>()));
    }

    @Override
    public void ruleDescription(Path file, String description) {
        String name = workspace.read(file).orElseThrow().name();
        always.add(new ContextItem(ContextItem.Kind.RULE, name, Tokens.in(description), "its description"));
    }

    void add(ContextItem load, boolean everyTime) {
        (everyTime ? always : onDemand).add(load);
    }

    AgentContext result(int window, AgentContext.SkillList skillList, AgentContext.Saving saving) {
        return new AgentContext(agent, window, List.copyOf(always), List.copyOf(onDemand), skillList, saving);
    }

    Set<Document> everyTurn() {
        return everyTurn;
    }

    Set<Document> documents() {
        return loaded;
    }

    /** Reports the imports that were too deep, and that no shorter way has reached since. */
    void finish() {
        tooDeep.keySet().removeAll(loaded);
        tooDeep.values().forEach(workspace::report);
    }

    private void load(ContextItem.Kind kind, Document document, String when, int hops, List<Document> importers) {
        if (!loaded.add(document)) {
            return;
        }
        String note = when.isEmpty() && !importers.isEmpty()
                ? "from " + importers.get(importers.size() - 1).name()
                : when;
        int tokens = ContextLoading.of(agent).stripsComments() ? document.tokensWithoutComments() : document.tokens();
        add(new ContextItem(kind, document.name(), tokens, note), when.isEmpty());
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
                Document target = resolve(document, written, part.line()).orElse(null);
                if (target == null) {
                    continue;
                }
                if (importers.contains(target)) {
                    String message = "`@" + written + "` leads back to a file that is being imported";
                    workspace.report(document.finding(ContextRules.IMPORT_CYCLE, part.line(), message));
                } else if (importers.size() > hops) {
                    String message = agent.displayName() + " stops after " + hops + " imports, and does not load `"
                            + target.name() + "`";
                    tooDeep.putIfAbsent(target, document.finding(ContextRules.IMPORT_DEPTH, part.line(), message));
                } else {
                    load(ContextItem.Kind.IMPORT, target, when, hops, importers);
                }
            }
        }
        importers.remove(importers.size() - 1);
    }

    private Optional<Document> resolve(Document importer, String written, int line) {
        boolean meant = MEANT_AS_FILE.matcher(written).matches();
        Path path;
        try {
            path = (written.startsWith("~/")
                            ? Folders.real(scope().environment().home()).resolve(written.substring(2))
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
