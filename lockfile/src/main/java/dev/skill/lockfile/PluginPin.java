package dev.skill.lockfile;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What a plugin's release is made from. Its revision is the marketplace's pin and, for a plugin that lives elsewhere, the
 * pin of that package, its registry if the marketplace names one, and its origin, with spaces between them. A pin is a
 * commit, {@code folder}, or {@code VERSION,REVISION,DIGEST}.
 *
 * @param home the package that holds the plugin, if the marketplace does not
 */
public record PluginPin(Release marketplace, Optional<Release> home, Optional<String> registry) {
    static final String FOLDER = "folder";

    private static final String REGISTRY = "registry=";

    public static PluginPin of(PluginOrigin origin, Release release) {
        String[] words = String.valueOf(release.revision()).split(" ", 3);
        Release marketplace = release(origin.marketplace().origin(), words[0]);
        if (words.length < 3) {
            return new PluginPin(marketplace, Optional.empty(), Optional.empty());
        }
        int end = words[2].startsWith(REGISTRY) ? words[2].indexOf(' ') : -1;
        return new PluginPin(
                marketplace,
                Optional.of(release(Spec.parse(words[2].substring(end + 1)).origin(), words[1])),
                end < 0 ? Optional.empty() : Optional.of(words[2].substring(REGISTRY.length(), end)));
    }

    /** Every place that the release's files come from: for a plugin, its marketplace, its home and its registry. */
    public static List<Origin> originsOf(Release release) {
        if (!(release.origin() instanceof PluginOrigin plugin)) {
            return List.of(release.origin());
        }
        PluginPin pin = of(plugin, release);
        List<Origin> origins = new ArrayList<>(List.of(pin.marketplace.origin()));
        pin.home.ifPresent(found -> origins.add(found.origin()));
        pin.registry.ifPresent(url -> origins.add(Spec.parse(url).origin()));
        return origins;
    }

    /** A release's label. A plugin often changes under one version, and is then told from the {@code others} by its commit. */
    public static String label(Release release, List<Release> others) {
        if (!(release.origin() instanceof PluginOrigin plugin)) {
            return release.label();
        }
        PluginPin own = of(plugin, release);
        return others.stream()
                .filter(other -> plugin.isSamePlugin(other.origin())
                        && other.version().equals(release.version())
                        && !Objects.equals(other.revision(), release.revision()))
                .findFirst()
                .flatMap(other -> own.home
                        .filter(home -> !own.home.equals(of(plugin, other).home))
                        .orElse(own.marketplace)
                        .commit())
                .map(commit -> release.label() + " (" + commit.substring(0, 7) + ")")
                .orElse(release.label());
    }

    public String revision() {
        return pin(marketplace)
                + home.map(found -> " " + pin(found) + " "
                                + registry.map(url -> REGISTRY + url + " ").orElse("") + found.origin())
                        .orElse("");
    }

    private static String pin(Release release) {
        return release.isFolder()
                ? FOLDER
                : release.commit()
                        .orElseGet(() -> String.join(
                                ",",
                                release.version().toString(),
                                Objects.toString(release.revision(), ""),
                                Objects.toString(release.digest(), "")));
    }

    private static Release release(Origin origin, String pin) {
        String[] parts = pin.split(",", -1);
        if (origin.pinsCommits() ? GitOrigin.isCommit(pin) : origin instanceof LocalOrigin && pin.equals(FOLDER)) {
            return new Release(origin, Version.ZERO, origin.pinsCommits() ? pin : null, null);
        }
        if (origin.pinsCommits() || parts.length != 3) {
            throw SkillException.refused("invalid-field", "`" + pin + "` is not a pin of `" + origin + "`");
        }
        return new Release(
                origin,
                Version.verbatim(parts[0]),
                parts[1].isEmpty() ? null : parts[1],
                parts[2].isEmpty() ? null : Digest.parse(parts[2]));
    }
}
