package dev.skill.client.migrate;

import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.TreePaths;
import java.util.Optional;
import java.util.Set;

/**
 * What another tool's file says is installed.
 *
 * @param file where it says so
 * @param skill the one skill meant; empty for all of the package's
 * @param path that skill's folder in the package
 * @param commit the one that was installed
 * @param hash of the skill's folder at its source: a git tree id, or a {@link SkillsCliHash}
 * @param excluded skills left out of all
 */
record ForeignEntry(
        String file,
        Spec spec,
        Optional<String> skill,
        Optional<String> path,
        Optional<String> commit,
        Optional<String> hash,
        Set<String> excluded,
        boolean dev) {
    static ForeignEntry ofSkill(
            String file,
            Spec spec,
            String skill,
            Optional<String> path,
            Optional<String> commit,
            Optional<String> hash) {
        Optional<String> folder =
                path.map(text -> SkillFiles.folderMeantBy(TreePaths.normalize(text.replace('\\', '/'))));
        return new ForeignEntry(
                file, spec, Optional.of(skill), folder, commit, hash.filter(text -> !text.isEmpty()), Set.of(), false);
    }

    static ForeignEntry ofPackage(String file, Spec spec, Optional<String> commit, Set<String> excluded) {
        return new ForeignEntry(
                file, spec, Optional.empty(), Optional.empty(), commit, Optional.empty(), excluded, false);
    }

    ForeignEntry forDevelopment(boolean only) {
        return new ForeignEntry(file, spec, skill, path, commit, hash, excluded, only);
    }

    String label() {
        return skill.orElseGet(spec::toString);
    }
}
