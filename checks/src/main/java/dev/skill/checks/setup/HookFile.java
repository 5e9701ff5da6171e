package dev.skill.checks.setup;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import dev.skill.core.placement.Placement;
import java.util.Set;

/** The file through which one agent learns of our hooks. */
sealed interface HookFile permits JsonHooks, PluginHooks {
    static HookFile of(Adapter agent, Scope scope, SettingsEdits settings) {
        return agent.hook(scope, HookEvent.START) instanceof Placement.SignedFile plugin
                ? new PluginHooks(plugin.path(), plugin, settings)
                : new JsonHooks(agent, scope, agent.hookFile(scope), settings);
    }

    /** The events for which the agent calls us. */
    Set<HookEvent> installed();

    /** Adds what is missing, and leaves alone what the user has tuned. */
    void install();

    void remove(Reporter reporter);
}
