package dev.skill.operations.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Scope;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.events.EventEntries;
import dev.skill.core.placement.Placement;
import dev.skill.installer.settings.SettingsPlan;
import java.util.List;
import java.util.Set;

/** Plans that the chosen agents call us at exactly these events for plugins' hooks, and that no other agent does. */
record PluginEntries(Scope scope, List<Adapter> chosen, Set<PluginEvent> events) {
    void plan(SettingsPlan settings) {
        for (Adapter agent : Adapters.all()) {
            EventEntries entries = new EventEntries(agent, scope);
            List<Placement> wanted = chosen.contains(agent) ? entries.of(events) : List.of();
            entries.of(entries.presentIn(settings.text(entries.file()))).stream()
                    .filter(old -> wanted.stream().noneMatch(old::isSameAs))
                    .forEach(settings::remove);
            wanted.forEach(settings::place);
        }
    }
}
