package dev.skill.checks.setup;

import dev.skill.agents.HookEvent;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Digest;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;

/**
 * OpenCode has no command hooks, and gets a plugin that runs them. Its first line holds the digest of the rest, by which
 * any release knows a plugin that nobody has edited; {@code @generated} keeps formatters away.
 */
record PluginHooks(Path file, Placement.SignedFile placement, SettingsEdits settings) implements HookFile {
    @Override
    public Set<HookEvent> installed() {
        return settings.text(file).startsWith(placement.heading()) ? EnumSet.allOf(HookEvent.class) : Set.of();
    }

    @Override
    public void install() {
        String plugin = placement.text();
        if (settings.text(file).isBlank() || (isUnedited() && !text().equals(plugin))) {
            settings.put(file, plugin);
        } else if (installed().isEmpty()) {
            throw SkillException.refused("in-the-way", "`" + file + "` is a plugin that `skill` did not write")
                    .hint("give it another name");
        }
    }

    @Override
    public void remove(Reporter reporter) {
        if (isUnedited()) {
            settings.put(file, "");
        } else {
            reporter.warn("`" + file + "` has been edited, so it is kept; delete it to end OpenCode's hooks");
        }
    }

    private boolean isUnedited() {
        return text().equals(signed(text().substring(text().indexOf('\n') + 1)));
    }

    private String text() {
        return settings.text(file).replace("\r\n", "\n");
    }

    private String signed(String code) {
        return placement.heading() + Digest.sha256(code).hex().substring(0, 16) + "\n" + code;
    }
}
