package dev.skill.checks.setup;

import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import java.nio.file.Path;
import java.util.Set;

/** The file through which one agent learns of our hooks. */
sealed interface HookFile permits JsonHooks, PluginHooks {
    static HookFile of(HookAgent agent, Path file, SettingsEdits settings) {
        return agent == HookAgent.OPENCODE ? new PluginHooks(file, settings) : new JsonHooks(agent, file, settings);
    }

    /** The events for which the agent calls us. */
    Set<HookEvent> installed();

    /** Adds what is missing, and leaves alone what the user has tuned. */
    void install();

    void remove(Reporter reporter);
}
