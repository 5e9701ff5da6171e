package dev.skill.operations.hooklist;

import dev.skill.agents.Adapter;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One place that holds hooks. Each change leaves the rest of it as it is. */
sealed interface HookStore permits SettingsHooks, ScriptHooks, PackageHooks {
    /**
     * A hook of this place.
     *
     * @param at where the store finds it again
     * @param editable whether its definition says all that an edit would write
     */
    record StoredHook(HookDefinition definition, Path file, List<String> at, boolean enabled, boolean editable) {}

    /** Whose it is: the project's, or the global one for personal files. */
    Project owner();

    Path path();

    /** The agent that runs these hooks; nothing for git, or for a plugin, whose hooks every chosen agent runs. */
    Optional<Adapter> agent();

    /** The kinds of hook that can be created here. */
    List<String> kinds();

    List<StoredHook> list();

    void create(HookDefinition hook);

    void edit(StoredHook stored, HookDefinition hook);

    void delete(StoredHook stored);

    void turnOff(StoredHook stored);

    void turnOn(StoredHook stored);
}
