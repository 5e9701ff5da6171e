package dev.skill.lockfile;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses among skills of one name, which are builds of one skill for several agents, or skills of several plugins.
 *
 * @param agents those for which the project installs
 * @param locked the names under which skills are installed already, by their folders in the package
 */
public record Namesakes(List<Agent> agents, Map<String, SkillName> locked) {
    public static final Namesakes NEUTRAL = new Namesakes(List.of(), Map.of());
    private static final Pattern BUILD = Pattern.compile("(?:^|/)(\\.[^/]+/skills)/");

    /** The agent's folder, such as {@code .claude/skills}, in which a skill of a package lies. */
    public static Optional<String> buildFolder(String path) {
        Matcher folder = BUILD.matcher(path);
        return folder.find() ? Optional.of(folder.group(1)) : Optional.empty();
    }

    /** The name that sets a skill apart from its namesake in another plugin; none if they are not of two plugins. */
    public static Optional<SkillName> qualified(FoundSkill skill, FoundSkill other) {
        String plugin = pluginOf(skill);
        boolean apart = !plugin.isEmpty()
                && !pluginOf(other).isEmpty()
                && !plugin.equals(pluginOf(other))
                && TreePaths.parent(plugin).equals(TreePaths.parent(pluginOf(other)))
                && Agents.find(TreePaths.name(plugin)).isEmpty()
                && !skill.document().body().equals(other.document().body());
        return apart ? qualified(skill) : Optional.empty();
    }

    /** The same, and also for plugins that lie at different depths, if each says that it is one. */
    static Optional<SkillName> qualified(FoundSkill skill, FoundSkill other, FileTree tree) {
        boolean declared = isInDeclaredPlugin(skill, tree)
                && isInDeclaredPlugin(other, tree)
                && !pluginOf(skill).equals(pluginOf(other))
                && !skill.document().body().equals(other.document().body());
        return declared ? qualified(skill) : qualified(skill, other);
    }

    private static boolean isInDeclaredPlugin(FoundSkill skill, FileTree tree) {
        return !pluginOf(skill).isEmpty()
                && !tree.within(pluginOf(skill) + "/.claude-plugin").isEmpty();
    }

    /** The best first, and equals in their given order. */
    List<FoundSkill> ranked(List<FoundSkill> skills, FileTree tree) {
        if (skills.size() < 2) {
            return skills;
        }
        boolean built = skills.stream().filter(Namesakes::isBuild).count() > 1;
        return skills.stream()
                .sorted(Comparator.comparing((FoundSkill skill) -> !holdsName(skill))
                        .thenComparing(skill -> tree.entries().get(skill.file()) instanceof Entry.Link)
                        .thenComparingInt(skill -> rank(skill, built, tree))
                        // The usual place beats one such as `preview` or `archive`.
                        .thenComparing(skill -> !skill.path().startsWith("skills/")))
                .toList();
    }

    /** Whether the lock has it, other than under its plugin's name. */
    public boolean holdsName(FoundSkill skill) {
        SkillName name = locked.get(skill.path());
        return name != null && !qualified(skill).equals(Optional.of(name));
    }

    static boolean isBuild(FoundSkill skill) {
        return buildFolder(skill.path()).isPresent();
    }

    /** All agents share one installed copy, so an agent's own build beats the neutral one only if it is the only agent. */
    private int rank(FoundSkill skill, boolean built, FileTree tree) {
        boolean claudes = built && isInDeclaredPlugin(skill, tree);
        Optional<String> folder = buildFolder(skill.path());
        if (folder.isEmpty()) {
            return claudes ? 4 : 0;
        }
        if (folder.get().equals(Agents.STORE)) {
            return 2;
        }
        boolean chosen = agents.stream()
                .anyMatch(agent -> agent.projectFolder().equals(folder.get())
                        || agent.settingsFolder().equals(TreePaths.parent(folder.get()))
                        || folder.get().equals("." + agent.id() + "/skills"));
        return !chosen ? 5 : agents.size() == 1 ? 1 : 3;
    }

    private static Optional<SkillName> qualified(FoundSkill skill) {
        return pluginOf(skill).isEmpty()
                ? Optional.empty()
                : SkillName.from(TreePaths.name(pluginOf(skill)) + "-" + skill.name());
    }

    /** The folder above the one named "skills" in which it lies, unless that is an agent's. */
    private static String pluginOf(FoundSkill skill) {
        int skills = skill.path().lastIndexOf("/skills/");
        return skills < 0 || isBuild(skill) ? "" : skill.path().substring(0, skills);
    }
}
