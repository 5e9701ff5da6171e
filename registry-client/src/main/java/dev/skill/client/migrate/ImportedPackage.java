package dev.skill.client.migrate;

import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A package for our manifest, with the release to lock it at.
 *
 * @param file the other tool's, which named it
 */
public record ImportedPackage(
        String file, Spec spec, Selection selection, boolean dev, Release release, List<Member> skills) {
    /** Whether it is installed whole, with more than its skills. */
    public boolean isPlugin() {
        return spec.origin() instanceof PluginOrigin;
    }

    /** How what is on disk compares with the release. */
    public enum State {
        /** The copy is the release's. */
        ADOPTED,
        /** The release is the one that was installed, and the copy has been changed since. */
        EDITED,
        /** The copy matches no release that could be found. */
        UNMATCHED,
        /** There is no copy. */
        INSTALLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One of its skills. */
    public record Member(SkillName name, State state, Optional<InstalledCopy> copy) {}
}
