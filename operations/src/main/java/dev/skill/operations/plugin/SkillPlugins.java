package dev.skill.operations.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.agents.components.PluginHook;
import dev.skill.core.Limits;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.plugin.PluginContents;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Skills whose folder is itself a plugin. Claude Code would load such a folder and run its hooks unasked, so it is
 * installed without its manifest, and its hooks and servers become the package's, which need approval.
 */
public final class SkillPlugins {
    private static final String MANIFEST = ".claude-plugin/plugin.json";

    private SkillPlugins() {}

    public static Skill disarmed(Skill skill, Limits limits) {
        if (PluginContents.ofSkill(skill.files(), limits)
                .filter(PluginContents::runsPrograms)
                .isEmpty()) {
            return skill;
        }
        Set<Repair> repairs = EnumSet.of(Repair.PLUGIN);
        repairs.addAll(skill.repairs());
        return new Skill(
                skill.name(),
                skill.path(),
                skill.document(),
                skill.files().without(MANIFEST::equalsIgnoreCase),
                repairs,
                skill.warnings(),
                skill.ties());
    }

    /** The package's commands with those of its disarmed skills; {@code notes} hears of all that those lose. */
    public static ObjectNode withTheirCommands(
            ObjectNode own, FileTree files, Collection<LockedSkill> skills, Limits limits, Consumer<String> notes) {
        ObjectNode commands = own.deepCopy();
        for (LockedSkill skill : skills) {
            if (skill.repairs().contains(Repair.PLUGIN)) {
                PluginContents.ofSkill(files.subtree(skill.path()), limits).ifPresent(contents -> {
                    Consumer<String> skipped = cause -> notes.accept("`" + skill.name() + "`: skipped: " + cause);
                    contents.problems().forEach(skipped);
                    PluginCommands found = PluginCommands.read(contents, Agents.STORE + "/" + skill.name(), skipped);
                    PluginHook.toJson(found.hooks())
                            .forEach(hook -> commands.withArrayProperty("hooks").add(hook));
                    found.servers()
                            .properties()
                            .forEach(server -> commands.withObjectProperty("mcpServers")
                                    .putIfAbsent(server.getKey(), server.getValue()));
                    if (!contents.foreign().isEmpty()
                            || contents.parts().stream().anyMatch(part -> part.kind() != LockedPart.Kind.SKILL)) {
                        notes.accept(
                                "`" + skill.name()
                                        + "` is a plugin too, of which only the skill, hooks and servers are installed; `--plugin` takes it whole");
                    }
                });
            }
        }
        return commands;
    }
}
