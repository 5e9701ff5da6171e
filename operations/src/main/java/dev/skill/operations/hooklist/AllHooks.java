package dev.skill.operations.hooklist;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginEvent;
import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.HookLog;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.text.Message;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.hooklist.HookStore.StoredHook;
import dev.skill.operations.hooks.AgentSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Lists the hooks of the project, of the user and of git, turns any off and on, and changes the user's own. */
public record AllHooks(Project project, Environment environment, Reporter reporter) {
    /** A file that cannot be read is a warning, and hides no other. */
    public ResultJson list() {
        List<HookStore> stores = stores();
        List<HookLog.Call> log = new HookLog(HookFolder.of(environment)).read(project);
        for (Adapter agent : Adapters.all()) {
            if (stores.stream()
                    .anyMatch(store -> store.agent().equals(Optional.of(agent)) && Files.exists(store.path()))) {
                SkillException.quietly(() -> new AgentSetup(project, environment, reporter)
                                        .installed(agent)
                                        .isEmpty()
                                ? Optional.<SkillException>empty()
                                : agent.hookObstacle(project.scope(environment)))
                        .flatMap(obstacle -> obstacle)
                        .ifPresent(why -> reporter.warn(why.getMessage() + "; ", Message.join("; ", why.hints())));
            }
        }
        return new ResultJson()
                .add("runs", log.size())
                .add("hooks", listed(stores), hook -> hook.toJson(log))
                .add(
                        "places",
                        stores.stream()
                                .filter(store -> !store.kinds().isEmpty())
                                .toList(),
                        store -> new ResultJson()
                                .add("file", name(store))
                                .add(
                                        "agent",
                                        store.agent().map(Adapter::displayName).orElse("git"))
                                .add("used", Files.exists(store.path()))
                                .add("kinds", store.kinds())
                                .add("events", events(store)));
    }

    public void setEnabled(String id, boolean enabled) {
        change(id, false, hook -> {
            if (enabled && !hook.stored().enabled()) {
                hook.store().turnOn(hook.stored());
            } else if (!enabled && hook.stored().enabled()) {
                hook.store().turnOff(hook.stored());
            }
        });
    }

    /** {@code place} is the file of one of the listed places. */
    public void create(String place, HookDefinition hook) {
        HookStore store = stores().stream()
                .filter(known -> name(known).equals(place) && known.kinds().contains(hook.kind()))
                .findFirst()
                .orElseThrow(() -> SkillException.refused(
                        "no-place", "no `" + hook.kind() + "` hook can be created in `" + place + "`"));
        store.create(hook);
        store.agent().flatMap(Adapter::hookHint).ifPresent(reporter::hint);
    }

    /** A hook keeps its kind, and all its fields that the definition does not have. */
    public void edit(String id, HookDefinition edited) {
        change(id, true, hook -> {
            if (!hook.stored().enabled()
                    || !hook.stored().editable()
                    || !hook.stored().definition().kind().equals(edited.kind())) {
                throw SkillException.refused(
                        "not-editable",
                        "only a hook that is on and is plain text can be edited here, and it keeps its kind");
            }
            hook.store().edit(hook.stored(), edited);
        });
    }

    public void delete(String id) {
        change(id, true, hook -> hook.store().delete(hook.stored()));
    }

    /** The hook is looked up afresh under its file's lock, so a change made elsewhere is never overwritten. */
    private void change(String id, boolean usersOnly, Consumer<ListedHook> change) {
        HookStore store = find(id, stores()).store();
        new Installer(store.owner(), environment, reporter).locked(plan -> {
            ListedHook hook = find(id, List.of(store));
            if (usersOnly && hook.author().equals("skill")) {
                throw SkillException.refused("not-yours", "`skill` wrote this hook")
                        .hint("turn it off, or take it out with ", command("hooks remove"));
            }
            change.accept(hook);
            return hook;
        });
        store.agent().flatMap(Adapter::hookHint).ifPresent(reporter::hint);
    }

    private ListedHook find(String id, List<HookStore> stores) {
        return listed(stores).stream()
                .filter(hook -> hook.id().equals(id))
                .findFirst()
                .orElseThrow(() -> SkillException.refused(
                        "changed",
                        "this hook has been changed or removed in its file meanwhile, so nothing was written"));
    }

    private List<ListedHook> listed(List<HookStore> stores) {
        List<ListedHook> hooks = new ArrayList<>();
        Map<String, Integer> twins = new HashMap<>();
        for (HookStore store : stores) {
            try {
                for (StoredHook stored : store.list().stream()
                        .sorted(Comparator.comparing(each -> each.definition().event()))
                        .toList()) {
                    String digest = Digest.sha256(store.path() + Json.compact(ResultJson.of(stored.definition())))
                            .hex()
                            .substring(0, 16);
                    ListedHook hook =
                            new ListedHook(digest + "-" + twins.merge(digest, 1, Integer::sum), store, stored);
                    // One of ours that is off may have been installed again since.
                    boolean superseded = !stored.enabled()
                            && !hook.id().endsWith("-1")
                            && hook.author().equals("skill");
                    if (!superseded && !hook.isRelay()) {
                        hooks.add(hook);
                    }
                }
            } catch (SkillException e) {
                reporter.warn("the hooks of `" + name(store) + "` are not listed: " + e.getMessage());
            }
        }
        return hooks;
    }

    private List<HookStore> stores() {
        Map<Path, HookStore> stores = new LinkedHashMap<>();
        for (Project owner : List.of(project, Project.global(environment))) {
            for (Adapter agent : Adapters.all()) {
                storesOf(owner, agent).forEach(store -> stores.putIfAbsent(store.path(), store));
            }
            SkillException.quietly(owner::lockOrEmpty).orElse(Lock.EMPTY).packages().values().stream()
                    .filter(locked -> locked.commands().has("hooks"))
                    .map(locked -> new PackageHooks(owner, environment, locked))
                    .forEach(plugin -> stores.put(plugin.path(), plugin));
            if (!owner.global()) {
                ScriptHooks.ofGit(owner, environment).ifPresent(git -> stores.put(git.path(), git));
            }
        }
        return List.copyOf(stores.values());
    }

    private Stream<HookStore> storesOf(Project owner, Adapter agent) {
        Path own = agent.hookFile(owner.scope(environment));
        Path folder = requireNonNull(own.getParent());
        if (!Folders.name(own).endsWith(".json")) {
            return Stream.of(new ScriptHooks(owner, Optional.of(agent), folder));
        }
        Stream<Path> others = Folders.name(folder).equals("hooks")
                ? Folders.list(folder).stream()
                        .filter(file -> Folders.name(file).endsWith(".json"))
                : Stream.of(folder.resolve("settings.local.json"))
                        .filter(file -> agent.id().equals("claude-code") && !owner.global());
        return Stream.concat(Stream.of(own), others).map(file -> new SettingsHooks(owner, environment, agent, file));
    }

    private List<String> events(HookStore store) {
        return store.agent()
                .flatMap(agent -> Dialect.of(agent.id()))
                .map(dialect -> Stream.of(PluginEvent.values())
                        .flatMap(event -> event.nameIn(dialect).stream())
                        .toList())
                .orElse(ScriptHooks.GIT_EVENTS);
    }

    private static String name(HookStore store) {
        return store.owner().display(store.path());
    }
}
