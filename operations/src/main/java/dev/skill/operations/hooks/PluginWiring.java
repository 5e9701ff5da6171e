package dev.skill.operations.hooks;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.agents.Scope;
import dev.skill.agents.components.Owned;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.events.EventEntries;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.installer.Verifier;
import dev.skill.installer.settings.Members;
import dev.skill.installer.settings.SettingsPlan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that the chosen agents' settings still lead to the approved plugins' hooks and servers. */
public record PluginWiring(Project project, Environment environment) {
    public List<Verifier.Problem> verify(Lock lock, List<Owned<PluginHook>> approved) {
        Scope scope = project.scope(environment);
        Members members = new SettingsPlan(project, environment, Reporter.SILENT).members();
        List<String> servers = lock.plugins().stream()
                .flatMap(locked -> locked.declared("mcpServers").fields().keySet().stream())
                .toList();
        List<Verifier.Problem> problems = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Adapter agent : new AgentSetup(project, environment, Reporter.SILENT).chosen()) {
            EventEntries entries = new EventEntries(agent, scope);
            List<PluginEvent> lacking = new ArrayList<>(entries.possible());
            lacking.retainAll(
                    approved.stream().map(hook -> hook.component().event()).toList());
            lacking.removeAll(entries.present());
            lacking.forEach(event -> problems.add(Verifier.Problem.of(SkillException.refused(
                            "missing",
                            "`" + project.display(entries.file()) + "` does not run plugins' hooks at " + event)
                    .hint("run ", command("install")))));
            agent.serverFiles(scope).stream()
                    .filter(seen::add)
                    .forEach(file -> members.differing(file, agent.serverTable()).stream()
                            .filter(servers::contains)
                            .forEach(name -> problems.add(Verifier.Problem.of(SkillException.refused(
                                            "modified",
                                            "the MCP server `" + name + "` in `" + project.display(file)
                                                    + "` is gone or edited")
                                    .hint(
                                            "run ",
                                            command("install"),
                                            ", which restores one that is gone, and leaves an edited one to you")))));
        }
        return problems;
    }
}
