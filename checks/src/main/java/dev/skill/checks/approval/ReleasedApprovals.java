package dev.skill.checks.approval;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.Optional;

/**
 * Approvals saved by version 0.1.0. Their digests leave out Markdown files, so each holds only for the release that is
 * locked, which it does not name. The install that changes that release writes the old one into the approval. The
 * user's state folder remembers it too, for when a pull changes the lock.
 */
public final class ReleasedApprovals {
    private static final String RELEASE = "release";

    private final LocalRecord seen;

    public ReleasedApprovals(Project project, Environment environment) {
        this.seen = new LocalRecord(
                environment
                        .stateFolder()
                        .resolve("approvals-v1")
                        .resolve(Integer.toHexString(project.root().toString().hashCode())),
                "releases");
    }

    boolean holdsFor(JsonValue approval, LockedPackage locked) {
        return releaseOf(approval)
                .map(DeclaredCommands.releaseDigest(locked)::equals)
                .orElse(true);
    }

    /** Remembers the release of each such approval, the first time that it is seen. */
    public void note(Manifest manifest, Lock lock) {
        for (LockedPackage locked : lock.packages().values()) {
            JsonValue approval = manifest.field(Approvals.KEY).get(locked.name().text());
            if (isUntied(approval) && releaseOf(approval).isEmpty()) {
                try {
                    seen.set(key(approval), DeclaredCommands.releaseDigest(locked));
                } catch (SkillException expected) {
                    // An install needs no writable home, and the next one tries again.
                }
            }
        }
    }

    /** The manifest in which each such approval whose release changes names the earlier one; the same if none does. */
    public Manifest tie(Manifest manifest, Lock before, Lock after) {
        Manifest tied = manifest;
        for (String name : manifest.field(Approvals.KEY).fields().keySet()) {
            JsonValue approval = manifest.field(Approvals.KEY).get(name);
            if (isUntied(approval) && !releaseIn(before, name).equals(releaseIn(after, name))) {
                TextNode release = TextNode.valueOf(releaseOf(approval).orElse(releaseIn(before, name)));
                tied = tied.edit(json -> json.set(List.of(Approvals.KEY, name, RELEASE), release));
            }
        }
        return tied;
    }

    private static boolean isUntied(JsonValue approval) {
        return approval.isObject()
                && !Approvals.coversEveryFile(approval)
                && !approval.get(RELEASE).isPresent();
    }

    private Optional<String> releaseOf(JsonValue approval) {
        return approval.get(RELEASE).optionalString().or(() -> seen.get(key(approval)));
    }

    private static String key(JsonValue approval) {
        return CanonicalJson.digest(approval.node());
    }

    private static String releaseIn(Lock lock, String name) {
        return lock.packages().values().stream()
                .filter(locked -> locked.name().text().equals(name))
                .map(DeclaredCommands::releaseDigest)
                .findFirst()
                .orElse("none");
    }
}
