package dev.skill.operations.goal;

import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.firstparty.FirstParty;
import java.nio.file.Files;
import java.nio.file.Path;

/** A spec on the command line that reads as one kind of source, where another was probably meant. */
record LookAlikes(String written, Path workingFolder) {

    /** Whoever owns that name on GitHub must not get to supply what the user has in a folder. */
    void requireUnambiguous(Spec spec) {
        if (spec.origin() instanceof GitOrigin && !written.contains(":") && isFolder()) {
            throw SkillException.refused(
                            "ambiguous", "`" + written + "` is a folder here, and reads as a repository on GitHub")
                    .hint("write `./" + written + "` for the folder, or `github:" + written + "`");
        }
    }

    /** The failure to find a registry's package, with what else has that name. */
    SkillException explain(SkillException failure, Spec spec) {
        if (spec.origin() instanceof NpmOrigin npm) {
            if (isFolder()) {
                failure.hint("for the folder here, write `./" + written + "`");
            }
            FirstParty.latest().stream()
                    .filter(shipped ->
                            shipped.name().unscoped().equals(npm.name().text()))
                    .forEach(shipped -> failure.hint("did you mean `" + shipped.name() + "`?"));
        }
        return failure;
    }

    private boolean isFolder() {
        return written.matches("[^\\\\:*?\"<>|]+") && Files.isDirectory(workingFolder.resolve(written));
    }
}
