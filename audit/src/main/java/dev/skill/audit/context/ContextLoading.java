package dev.skill.audit.context;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which files one agent loads. An agent that has no class of its own is taken to read AGENTS.md and its skills folder. */
class ContextLoading {
    static final String AGENTS_MD = "AGENTS.md";
    static final String CLAUDE_MD = "CLAUDE.md";
    static final int ANY_DEPTH = 10;

    final ContextFiles workspace;
    final Agent agent;

    ContextLoading(ContextFiles workspace, Agent agent) {
        this.workspace = workspace;
        this.agent = agent;
    }

    static ContextLoading of(Agent agent, ContextFiles workspace) {
        return switch (agent.id()) {
            case "claude-code" -> new ClaudeLoading(workspace, agent);
            case "codex" -> new CodexLoading(workspace, agent);
            case "cursor" -> new CursorLoading(workspace, agent);
            case "gemini-cli" -> new GeminiLoading(workspace, agent);
            case "github-copilot" -> new CopilotLoading(workspace, agent);
            case "opencode" -> new OpenCodeLoading(workspace, agent);
            default -> new ContextLoading(workspace, agent);
        };
    }

    /** In tokens. It depends on the model, so this is a usual one. */
    int window() {
        return 200_000;
    }

    void loadProject(ContextCollector loader) {
        loadInEachFolder(loader, List.of(AGENTS_MD), 0);
    }

    void loadPersonal(ContextCollector loader) {}

    /** The folders in which it finds skills, the winning ones first. */
    List<Path> skillFolders() {
        return skillFolders(List.of(), List.of());
    }

    /** How far below a skills folder a SKILL.md is found; 2 is {@code NAME/SKILL.md} alone. */
    int skillDepth() {
        return 2;
    }

    /** The skill's entry in the list that is sent on every turn; empty if it is not listed. */
    String entry(ListedSkill skill) {
        return "- " + skill.name() + ": " + skill.description() + "\n";
    }

    /** The characters that the list may take, if there is a limit. */
    OptionalInt skillBudget(int window) {
        return OptionalInt.empty();
    }

    /** Its own skills folder, and others that it also reads in a project or in the home folder. */
    final List<Path> skillFolders(List<String> inProject, List<String> inHome) {
        if (workspace.isPersonal()) {
            return Stream.concat(
                            agent.personalFolder(workspace.environment()).stream(),
                            inHome.stream().map(workspace.root()::resolve))
                    .toList();
        }
        return workspace.chain().stream()
                .flatMap(folder -> Stream.concat(Stream.of(agent.projectFolder()), inProject.stream())
                        .map(folder::resolve))
                .toList();
    }

    /** The folder of its personal settings, which holds its personal skills folder. */
    final Path personalFolder() {
        return requireNonNull(
                agent.personalFolder(workspace.environment()).orElseThrow().getParent());
    }

    /** Loads these files on every turn from the root down to the start, and on demand from any other folder. */
    final void loadInEachFolder(ContextCollector loader, List<String> names, int hops) {
        loadInEachFolder(
                loader,
                names,
                hops,
                folder -> names.stream().flatMap(name -> workspace.read(folder.resolve(name)).stream()));
    }

    /** The same, where {@code choice} picks among a folder's files. */
    final void loadInEachFolder(
            ContextCollector loader, List<String> names, int hops, Function<Path, Stream<Document>> choice) {
        workspace.chain().stream()
                .flatMap(choice)
                .forEach(document -> loader.always(ContextItem.Kind.INSTRUCTIONS, document, hops));
        for (Path folder : workspace.otherFoldersWith(names)) {
            String when = "in " + workspace.name(folder) + "/";
            choice.apply(folder)
                    .forEach(document -> loader.onDemand(ContextItem.Kind.INSTRUCTIONS, document, hops, when));
        }
    }

    /** Loads a folder of rules: on demand those whose {@code scopeKey} names files, and the others on every turn. */
    final void loadRules(ContextCollector loader, Path folder, String ending, String scopeKey, int hops) {
        for (Document rule : documents(folder, ending)) {
            List<String> scope = rule.field(scopeKey);
            if (scope.isEmpty() || scope.contains("**") || scope.contains("**/*")) {
                loader.always(ContextItem.Kind.RULE, rule, hops);
            } else {
                loader.onDemand(ContextItem.Kind.RULE, rule, hops, "for " + String.join(", ", scope));
            }
        }
    }

    final List<Document> documents(Path folder, String ending) {
        return workspace.find(folder, ending, ANY_DEPTH).stream()
                .flatMap(file -> workspace.read(file).stream())
                .toList();
    }

    static String xmlEntry(ListedSkill skill, String location) {
        return "<skill>\n  <name>" + skill.name() + "</name>\n  <description>" + skill.description()
                + "</description>\n  <location>" + location + "</location>\n</skill>\n";
    }
}
