package dev.skill.audit.context;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.agents.ContextLoading;
import dev.skill.agents.ListedSkill;
import dev.skill.agents.Scope;
import dev.skill.agents.SkillSwitch;
import dev.skill.audit.Rule;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Measures a project's context. A meter is used once. */
public final class ContextMeter {
    private final ContextFiles workspace;
    private final PersonalChoices choices;
    private final Set<String> disabled;
    private final OptionalInt window;
    private final OptionalInt maxTokens;
    private final Map<Document, Optional<ListedSkill>> skills = new LinkedHashMap<>();
    private final Set<Document> instructions = new LinkedHashSet<>();

    /** {@code window} replaces each agent's usual one; {@code maxTokens} is the most that one may load on every turn. */
    public ContextMeter(
            Project project, Environment environment, Limits limits, OptionalInt window, OptionalInt maxTokens) {
        this.workspace = new ContextFiles(project, environment, limits);
        this.choices = PersonalChoices.read(project, environment);
        this.disabled = choices.disabledSkills(choices.packages().isEmpty() ? Lock.EMPTY : project.lockOrEmpty());
        this.window = window;
        this.maxTokens = maxTokens;
    }

    public ContextReport measure(List<Agent> agents) {
        List<AgentContext> contexts = agents.stream().map(this::measure).toList();
        contexts.forEach(this::checkBudgets);
        InstructionCheck.lengths(instructions).forEach(workspace::report);
        Overlaps.among(skills.values().stream().flatMap(Optional::stream).toList())
                .forEach(workspace::report);
        // Personal instructions are about no project in particular.
        if (!workspace.isPersonal()) {
            InstructionCheck.claudeOnly(workspace).ifPresent(workspace::report);
            DeadReferences references = new DeadReferences(workspace);
            instructions.forEach(references::check);
        }
        return new ContextReport(contexts, workspace.findings());
    }

    private AgentContext measure(Agent agent) {
        ContextLoading loading = ContextLoading.of(agent);
        ContextCollector loader = new ContextCollector(workspace, agent);
        if (workspace.isPersonal()) {
            loading.loadPersonal(loader);
        } else {
            loading.loadProject(loader);
            InstructionCheck.unread(workspace, agent, loader.everyTurn()).ifPresent(workspace::report);
        }
        loader.finish();
        instructions.addAll(loader.documents());
        InstructionCheck.repeats(loader.everyTurn()).forEach(workspace::report);
        int size = window.orElse(loading.window());
        Map<String, Document> found = skillFiles(agent, loading);
        found.keySet()
                .removeIf(name -> disabled.contains(name)
                        && SkillSwitch.of(agent, workspace.scope(), name)
                                .filter(SkillSwitch::isSet)
                                .isPresent());
        return loader.result(size, loadSkills(found, loading, loader, size), saving(found, loading, loader, size));
    }

    /** The list as it would be with the disabled skills, against the list as it is. */
    private AgentContext.Saving saving(
            Map<String, Document> found, ContextLoading loading, ContextCollector loader, int size) {
        List<String> off =
                disabled.stream().filter(name -> !found.containsKey(name)).toList();
        if (off.isEmpty()) {
            return new AgentContext.Saving(0, 0);
        }
        SortedMap<String, String> entries = new TreeMap<>();
        found.forEach((name, file) ->
                skillIn(file).ifPresent(skill -> entries.put(name, loading.listEntry(loader, skill))));
        int most = loading.skillBudget(size).orElse(Integer.MAX_VALUE);
        int now = tokensOf(entries.values(), most);
        for (String name : off) {
            ListedSkill.parse(
                            choices.frontmatter().getOrDefault(name, ""),
                            Agents.STORE + "/" + name + "/" + SkillDocument.FILE,
                            name,
                            workspace.limits())
                    .ifPresent(skill -> entries.put(name, loading.listEntry(loader, skill)));
        }
        return new AgentContext.Saving(off.size(), Math.max(0, tokensOf(entries.values(), most) - now));
    }

    private static int tokensOf(Collection<String> entries, int mostCharacters) {
        String text = String.join("", entries);
        return Tokens.in(text.substring(0, Math.min(text.length(), mostCharacters)));
    }

    /** The SKILL.md that wins for each name, or else the command. */
    private Map<String, Document> skillFiles(Agent agent, ContextLoading loading) {
        Scope scope = workspace.scope();
        List<Path> starts = scope.global() ? List.of(scope.root()) : workspace.chain();
        Map<String, Document> found = new TreeMap<>();
        starts.stream()
                .skip(loading.looksAbove() ? 0 : starts.size() - 1)
                .flatMap(start -> agent.readFolders(new Scope(start, scope.global(), scope.environment())).stream())
                .flatMap(folder -> workspace.find(folder, SkillDocument.FILE, loading.skillDepth()).stream())
                .filter(file -> Folders.name(file).equals(SkillDocument.FILE))
                .flatMap(file -> workspace.read(file).stream())
                .forEach(file -> skillIn(file).ifPresent(skill -> found.putIfAbsent(skill.name(), file)));
        starts.stream()
                .flatMap(
                        start -> loading.commandFolders(new Scope(start, scope.global(), scope.environment())).stream())
                .flatMap(folder -> workspace.find(folder, ".md", ContextLoading.ANY_DEPTH).stream())
                .flatMap(file -> workspace.read(file).stream())
                .forEach(file -> skills.computeIfAbsent(
                                file, read -> ListedSkill.ofCommand(read.text(), read.name(), workspace.limits()))
                        .ifPresent(command -> found.putIfAbsent(command.name(), file)));
        return found;
    }

    private Optional<ListedSkill> skillIn(Document file) {
        return skills.computeIfAbsent(
                file,
                read -> ListedSkill.parse(read.text(), read.name(), Folders.name(read.folder()), workspace.limits()));
    }

    private AgentContext.SkillList loadSkills(
            Map<String, Document> found, ContextLoading loading, ContextCollector loader, int size) {
        List<String> entries = found.values().stream()
                .flatMap(file -> skillIn(file).stream())
                .map(skill -> loading.listEntry(loader, skill))
                .filter(entry -> !entry.isEmpty())
                .toList();
        String text = String.join("", entries);
        AgentContext.SkillList list =
                new AgentContext.SkillList(entries.size(), text.length(), loading.skillBudget(size));
        if (!entries.isEmpty()) {
            String sent = list.isOverBudget() ? text.substring(0, list.budget().getAsInt()) : text;
            String note = Words.count(entries.size(), "skill") + (list.isOverBudget() ? ", cut short" : "");
            loader.add(new ContextItem(ContextItem.Kind.SKILL_LIST, "skill list", Tokens.in(sent), note), true);
        }
        found.forEach(
                (name, file) -> loader.add(new ContextItem(ContextItem.Kind.SKILL, name, file.tokens(), ""), false));
        return list;
    }

    private void checkBudgets(AgentContext context) {
        String agent = context.agent().displayName();
        String loads = agent + " loads about " + Words.count(context.alwaysTokens(), "token") + " on every turn, ";
        String largest = context.always().stream()
                .filter(load -> load.kind() != ContextItem.Kind.SKILL_LIST)
                .max(Comparator.comparingInt(ContextItem::tokens))
                .map(ContextItem::name)
                .orElse("");
        if (maxTokens.isPresent() && context.alwaysTokens() > maxTokens.getAsInt()) {
            report(ContextRules.MAX_TOKENS, largest, loads + "over the limit of " + maxTokens.getAsInt());
        }
        if (context.alwaysTokens() > context.budget()) {
            report(ContextRules.ALWAYS_ON, largest, loads + "over 5% of its window");
        }
        AgentContext.SkillList list = context.skillList();
        if (list.isOverBudget()) {
            String takes = "the list of " + Words.count(list.skills(), "skill") + " takes " + list.characters()
                    + " characters";
            report(
                    ContextRules.SKILL_BUDGET,
                    "",
                    takes + ", and " + agent + " has room for " + list.budget().getAsInt());
        }
    }

    private void report(Rule rule, String file, String message) {
        workspace.report(rule.at("", file, 0, message));
    }
}
