package dev.skill.client.builtin;

import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.firstparty.FirstParty;
import dev.skill.firstparty.ShippedPackage;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;

/** Offers every release that the tool has ever shipped, each pinned by its digest. */
public final class BuiltinSource implements Source {
    private final Limits limits;
    private final Memo<Release, Fetched> fetched = new Memo<>();

    public BuiltinSource(Limits limits) {
        this.limits = limits;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        PackageName name = spec.origin().defaultName();
        List<ShippedPackage> releases = FirstParty.releases().stream()
                .filter(release -> release.name().equals(name))
                .toList();
        if (releases.isEmpty()) {
            throw notFound(name);
        }
        if (spec.selector() instanceof Selector.Ref tag && !tag.name().equals("latest")) {
            return List.of();
        }
        return releases.stream()
                .filter(release -> !spec.rulesOut(release.version()))
                .map(release -> Candidate.of(new Release(spec.origin(), release.version(), null, release.digest())))
                .toList();
    }

    @Override
    public Fetched fetch(Release release) {
        return fetched.get(release, () -> {
            ShippedPackage shipped = FirstParty.release(release.origin().defaultName(), release.version());
            Digest pinned = release.digest();
            if (pinned != null) {
                pinned.require(shipped.digest(), shipped.name() + "@" + shipped.version());
            }
            FileTree files = shipped.files();
            return new Fetched(release.withDigest(shipped.digest()), files, PackageInfo.read(files, limits));
        });
    }

    private static SkillException notFound(PackageName name) {
        List<String> known = FirstParty.latest().stream()
                .map(release -> release.name().unscoped())
                .toList();
        return SkillException.refused(NOT_FOUND, "there is no first-party package `" + name + "`")
                .hint(Words.closest(name.unscoped(), known)
                        .map(close -> "did you mean `@builtin/" + close + "`?")
                        .orElse("these follow `@builtin/`: " + Words.quoted(known, known.size())));
    }
}
