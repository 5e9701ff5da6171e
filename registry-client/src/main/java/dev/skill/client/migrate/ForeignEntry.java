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
    /** All of a package's skills. */
    static ForeignEntry of(String file, Spec spec, Optional<String> commit, Set<String> excluded, boolean dev) {
        return new ForeignEntry(
                file, spec, Optional.empty(), Optional.empty(), commit, Optional.empty(), excluded, dev);
    }

    static ForeignEntry of(String file, Spec spec, Optional<String> commit) {
        return of(file, spec, commit, Set.of(), false);
    }

    /** One skill of this entry's package. */
    ForeignEntry only(String name, Optional<String> at, Optional<String> recorded) {
        Optional<String> folder =
                at.map(text -> SkillFiles.folderMeantBy(TreePaths.normalize(text.replace('\\', '/'))));
        return new ForeignEntry(
                file, spec, Optional.of(name), folder, commit, recorded.filter(text -> !text.isEmpty()), excluded, dev);
    }

    String label() {
        return skill.orElseGet(spec::toString);
    }
}
