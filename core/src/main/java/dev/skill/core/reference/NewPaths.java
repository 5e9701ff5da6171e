package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Percent;
import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Says where each file of the package is once a skill is installed, and rewrites paths to match. A new path climbs no
 * higher than the folder of skills, which is all that the store and each agent's folder have in common.
 *
 * @param folder the skill's folder for carried files
 * @param needs the skills that are installed beside it, by their folders in the package
 */
record NewPaths(
        PackageFiles files, String home, SkillName name, String folder, Cargo cargo, Map<String, SkillName> needs) {
    /** Agents load files of these names wherever they find them. */
    private static final Pattern LOADED = Pattern.compile("(?i)(^|/)(skill|agents|claude|gemini)(\\.md)$");

    private static final String NOT_CARRIED = "not-carried:";

    /** Nothing if the text stays as it is. */
    Optional<String> rewritten(String file, TextFile text, List<Reference> references) {
        String changed = Reference.rewrite(
                text.text(),
                references,
                reference -> place(reference.target())
                        .map(placed -> pathTo(placed, file, text, reference))
                        .orElseGet(() -> marked(file, text, reference)));
        return changed.equals(text.text()) ? Optional.empty() : Optional.of(changed);
    }

    /** Its path in the skill. */
    String carriedAs(String path) {
        return TreePaths.join(folder, LOADED.matcher(path).replaceFirst("$1$2.carried$3"));
    }

    /** Where the target will be, from the folder of skills. */
    private Optional<String> place(String target) {
        if (isOwn(target)) {
            return Optional.of(installed(target));
        }
        for (String at = target; !TreePaths.isWithin(home, at); at = TreePaths.parent(at)) {
            SkillName neighbour = needs.get(at);
            if (neighbour != null) {
                return Optional.of(within(neighbour, at, target));
            }
        }
        return cargo.has(target) ? Optional.of(installed(target)) : Optional.empty();
    }

    /** Tells the reader of a carried document, or of the skill's README, not to look for a file that stayed behind, and where the package has it. */
    private Optional<String> marked(String file, TextFile text, Reference reference) {
        String target = reference.target();
        boolean link = reference.mention.setting() == Setting.LINK;
        boolean certain =
                link || reference.replacesVariable() || reference.reading.path().startsWith("../");
        boolean leftOut = cargo.lacks().stream().anyMatch(skill -> TreePaths.isWithin(target, skill));
        boolean instructs = isOwn(file) && !Passing.isOverviewOfSkill(PackageFiles.relative(home, file));
        if (instructs || text.kind() != TextFile.Kind.PROSE || !certain || reference.keepsVariable() || leftOut) {
            return Optional.empty();
        }
        return link || files.mayTravel(target)
                ? Optional.of((link ? "#" : "") + NOT_CARRIED + target)
                : Optional.empty();
    }

    /** Nothing if the old path still leads there. */
    private Optional<String> pathTo(String placed, String file, TextFile text, Reference reference) {
        String written = reference.reading.path();
        Setting setting = reference.mention.setting();
        boolean fromVariable = reference.replacesVariable();
        String here = TreePaths.parent(installed(file));
        boolean fromSkill = reference.base.equals(home) && !home.equals(TreePaths.parent(file));
        String base = fromSkill ? name.text() : here;
        String old = TreePaths.normalize(Percent.decode(written) + reference.implied);
        // The second is how a project's store is named from the project's root.
        if (!fromVariable
                && !written.startsWith("/")
                && (TreePaths.normalize(base + "/" + old).equals(placed) || old.equals(".agents/skills/" + placed))) {
            return Optional.empty();
        }
        if (reference.keepsVariable()) {
            return Optional.of(PackageFiles.relative(base, placed));
        }
        if (text.kind() != TextFile.Kind.PROSE) {
            String path = PackageFiles.relative(fromVariable ? here : base, placed);
            String start = fromVariable ? "$(dirname \"${BASH_SOURCE:-$0}\")/" : "./";
            return Optional.of(!fromVariable && path.startsWith("..") ? path : start + path);
        }
        // A command that was written for Claude Code's own folder runs from any folder, and should go on doing so.
        boolean forClaude = reference.mention.anchor() == Anchor.HOME
                && written.startsWith(".claude/")
                && setting != Setting.LINK
                && installed(file).equals(name + "/" + SkillDocument.FILE);
        if (forClaude || (fromVariable && setting == Setting.LOADED)) {
            return Optional.of("${CLAUDE_SKILL_DIR}/" + PackageFiles.relative(name.text(), placed));
        }
        String path = PackageFiles.relative(here, placed);
        // An import that does not start with a dot would name a library.
        return Optional.of(setting == Setting.SAMPLE && !path.startsWith(".") ? "./" + path : path);
    }

    private boolean isOwn(String path) {
        return TreePaths.isWithin(path, home);
    }

    private String installed(String path) {
        return isOwn(path) ? within(name, home, path) : name + "/" + carriedAs(path);
    }

    private static String within(SkillName skill, String skillFolder, String path) {
        String inner = PackageFiles.relative(skillFolder, path);
        return TreePaths.normalize(
                skill + "/" + (inner.equalsIgnoreCase(SkillDocument.FILE) ? SkillDocument.FILE : inner));
    }
}
