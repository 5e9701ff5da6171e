package dev.skill.checks.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.settings.Settings;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;

/** OpenCode has no command hooks, and gets a plugin that runs them. */
record PluginHooks(Path file, Settings settings) implements HookFile {
    private static final String FIRST_WORDS = "// Written by `skill hooks install`";

    @Override
    public Set<HookEvent> installed() {
        return settings.text(file).startsWith(FIRST_WORDS) ? EnumSet.allOf(HookEvent.class) : Set.of();
    }

    @Override
    public void install() {
        if (settings.text(file).isBlank()) {
            settings.put(file, plugin());
        } else if (installed().isEmpty()) {
            throw SkillException.refused("in-the-way", "`" + file + "` is a plugin that `skill` did not write")
                    .hint("give it another name");
        }
    }

    @Override
    public void remove(Reporter reporter) {
        if (installed().isEmpty()) {
            return;
        }
        if (settings.text(file).replace("\r\n", "\n").equals(plugin())) {
            settings.put(file, "");
        } else {
            reporter.warn("`" + file + "` has been edited, so it is kept; delete it to end OpenCode's hooks");
        }
    }

    private static String plugin() {
        try (InputStream in = requireNonNull(PluginHooks.class.getResourceAsStream("opencode-plugin.js"))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
