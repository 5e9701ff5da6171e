package dev.skill.client.migrate;

import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.client.git.GitHistory;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns the claims on one origin into packages: one if a single release has all of its skills, else one for each skill. */
final class Mapper {
    /** A skill and its release; {@code certain} is whether anything shows that this is the release that was installed. */
    private record Pinned(ForeignSkill skill, Release release, boolean certain) {
        boolean isOfSamePackage(Pinned other) {
            return release.equals(other.release)
                    && skill.claim().spec().equals(other.skill.claim().spec());
        }
    }

    record Result(List<ImportedPackage> packages, List<SkippedEntry> unmapped) {}

    private final Source source;
    private final SourceSettings settings;
    private final Lock lock;
    private final List<InstalledCopy> copies;
    private final List<SkippedEntry> unmapped = new ArrayList<>();
    private final Map<Release, SkillCatalog> catalogs = new HashMap<>();

    Mapper(Source source, SourceSettings settings, Lock lock, List<InstalledCopy> copies) {
        this.source = source;
        this.settings = settings;
        this.lock = lock;
        this.copies = copies;
    }

    Result map(List<ForeignEntry> claims) {
        return new Result(packages(claims), unmapped);
    }

    private List<ImportedPackage> packages(List<ForeignEntry> claims) {
        Map<SkillName, Pinned> pins = new LinkedHashMap<>();
        for (ForeignEntry claim : claims) {
            attempt(claim, claim.label(), () -> expand(claim))
                    .orElse(List.of())
                    .forEach(pin -> pins.putIfAbsent(pin.skill().name(), pin));
        }
        List<Pinned> all = new ArrayList<>();
        pins.values().stream()
                .collect(Collectors.groupingBy(Pinned::release, LinkedHashMap::new, Collectors.toList()))
                .forEach((start, group) -> all.addAll(search(start, group)));
        all.removeIf(pin -> attempt(pin, () -> found(pin)).isEmpty());
        if (all.isEmpty()) {
            return List.of();
        }
        Pinned first = all.get(0);
        Origin origin = first.release().origin();
        boolean together = all.stream().allMatch(first::isOfSamePackage)
                && lock.from(origin).isEmpty();
        if (together || !(origin instanceof GitOrigin)) {
            return attempt(claims.get(0), origin.toString(), () -> whole(all)).stream()
                    .toList();
        }
        return all.stream()
                .flatMap(pin -> attempt(pin, () -> alone(pin)).stream())
                .toList();
    }

    /** The claim's skills that we do not have yet, at its recorded commit or else at what its spec means now. */
    private List<Pinned> expand(ForeignEntry claim) {
        Optional<String> commit = claim.commit()
                .filter(id ->
                        id.matches("\\p{XDigit}{7,64}") && claim.spec().origin().pinsCommits());
        Release release = commit.map(id -> recorded(claim.spec(), id)).orElseGet(() -> best(claim.spec()));
        SkillCatalog catalog = catalog(release);
        Map<SkillName, String> folders = new LinkedHashMap<>();
        if (claim.skill().isEmpty()) {
            catalog.standard(warning -> {}).stream()
                    .filter(found -> claim.excluded().stream()
                            .noneMatch(name -> SkillName.from(name).equals(Optional.of(found.name()))))
                    .forEach(found -> folders.put(found.name(), found.path()));
            if (folders.isEmpty()) {
                throw SkillException.refused("no-skills", "it has no skills");
            }
        } else if (claim.path().isPresent()) {
            // The skill may be gone from the newest commit, and still be in an older one.
            String name = claim.skill().get();
            folders.put(
                    SkillName.from(name).orElseGet(() -> new SkillName(name)),
                    claim.path().get());
        } else {
            FoundSkill found = catalog.named(claim.skill().get(), warning -> {});
            folders.put(found.name(), found.path());
        }
        FileTree files = source.fetch(release).files();
        return folders.entrySet().stream()
                .filter(skill -> lock.ownerOf(skill.getKey()).isEmpty())
                .map(skill -> wanted(claim, skill.getKey(), skill.getValue()))
                .map(skill -> new Pinned(
                        skill, release, commit.isPresent() || skill.isIn(files, skill.folder(), settings.limits())))
                .toList();
    }

    private ForeignSkill wanted(ForeignEntry claim, SkillName name, String folder) {
        Optional<InstalledCopy> copy =
                copies.stream().filter(other -> other.isOf(name)).findFirst();
        return new ForeignSkill(
                claim, name, folder, copy, copy.map(found -> InstalledCopy.essence(found.files(settings.limits()))));
    }

    /** Skills that match nothing go with the commit that most of the others have. */
    private List<Pinned> search(Release start, List<Pinned> group) {
        List<ForeignSkill> known = group.stream()
                .map(Pinned::skill)
                .filter(ForeignSkill::hasEvidence)
                .toList();
        if (!(start.origin() instanceof GitOrigin origin)
                || group.stream().allMatch(pin -> pin.certain() || !pin.skill().hasEvidence())) {
            return group;
        }
        try (GitHistory history = GitHistory.of(start, settings)) {
            Map<ForeignSkill, String> commits =
                    new HistorySearch(history, settings.limits()).commitsOf(known, origin.path());
            Release usual = group.stream()
                    .map(pin -> commits.get(pin.skill()))
                    .filter(Objects::nonNull)
                    .max(Comparator.comparingInt(commit -> Collections.frequency(commits.values(), commit)))
                    .map(commit -> recorded(group.get(0).skill().claim().spec(), commit))
                    .orElse(start);
            return group.stream()
                    .map(pin -> {
                        ForeignSkill skill = pin.skill();
                        String commit = commits.get(skill);
                        if (commit != null) {
                            return new Pinned(skill, recorded(skill.claim().spec(), commit), true);
                        }
                        return !pin.certain()
                                        && SkillFiles.at(source.fetch(usual).files(), skill.folder())
                                                .isPresent()
                                ? new Pinned(skill, usual, false)
                                : pin;
                    })
                    .toList();
        } catch (SkillException e) {
            settings.reporter().warn(e.getMessage() + "; using its newest commit");
            return group;
        }
    }

    private ImportedPackage whole(List<Pinned> pins) {
        ForeignEntry claim = pins.get(0).skill().claim();
        Release release = pins.get(0).release();
        SkillCatalog catalog = catalog(release);
        boolean everything = pins.stream()
                        .anyMatch(pin -> pin.skill().claim().skill().isEmpty())
                && catalog.standard(warning -> {}).stream()
                        .map(FoundSkill::path)
                        .collect(Collectors.toSet())
                        .equals(pins.stream().map(pin -> pin.skill().folder()).collect(Collectors.toSet()));
        List<String> names = new ArrayList<>();
        Map<String, SkillName> renames = new HashMap<>();
        for (Pinned pin : pins) {
            FoundSkill found = found(pin);
            String name =
                    catalog.named(found.name().text(), warning -> {}).path().equals(found.path())
                            ? found.name().text()
                            : found.path();
            names.add(name);
            if (!found.name().equals(pin.skill().name())) {
                renames.put(name, pin.skill().name());
            }
        }
        return new ImportedPackage(
                claim.file(),
                claim.spec(),
                Selection.of(everything ? List.of() : names, renames),
                pins.stream().allMatch(pin -> pin.skill().claim().dev()),
                release,
                pins.stream().map(this::member).toList());
    }

    /** A project has one release of a package, so a skill from another commit becomes a package of its own: its folder. */
    private ImportedPackage alone(Pinned pin) {
        ForeignSkill skill = pin.skill();
        GitOrigin repository = (GitOrigin) pin.release().origin();
        Spec spec =
                new Spec(repository.below(skill.folder()), skill.claim().spec().selector());
        Release release = recorded(spec, requireNonNull(pin.release().revision()));
        SkillName own = catalog(release).named(".", warning -> {}).name();
        Selection selection =
                Selection.of(List.of(), own.equals(skill.name()) ? Map.of() : Map.of(own.text(), skill.name()));
        return new ImportedPackage(
                skill.claim().file(), spec, selection, skill.claim().dev(), release, List.of(member(pin)));
    }

    private ImportedPackage.Member member(Pinned pin) {
        ForeignSkill skill = pin.skill();
        ImportedPackage.State state;
        if (skill.copy().isEmpty()) {
            state = ImportedPackage.State.INSTALLED;
        } else if (skill.isCopyOf(source.fetch(pin.release()).files(), skill.folder(), settings.limits())) {
            state = ImportedPackage.State.ADOPTED;
        } else {
            state = pin.certain() ? ImportedPackage.State.EDITED : ImportedPackage.State.UNMATCHED;
        }
        return new ImportedPackage.Member(skill.name(), state, skill.copy());
    }

    /** The spec's release at a commit. A range has only tags, which also give the release its version. */
    private Release recorded(Spec spec, String commit) {
        List<Candidate> offered = spec.selector() instanceof Selector.Default ? List.of() : source.candidates(spec);
        return offered.stream()
                .map(Candidate::release)
                .filter(release -> String.valueOf(release.revision()).startsWith(commit))
                .findFirst()
                .orElseGet(() -> best(
                        spec.selector() instanceof Selector.InRange
                                ? spec
                                : new Spec(spec.origin(), new Selector.Ref(commit))));
    }

    private Release best(Spec spec) {
        return source.best(spec)
                .orElseThrow(() -> SkillException.refused("no-version", "no version matches `" + spec + "`"));
    }

    private SkillCatalog catalog(Release release) {
        return catalogs.computeIfAbsent(
                release,
                key -> SkillCatalog.of(
                        source.fetch(release).files(), release.origin().defaultName(), settings.limits()));
    }

    private FoundSkill found(Pinned pin) {
        return catalog(pin.release()).named(pin.skill().folder() + "/", warning -> {});
    }

    private <T> Optional<T> attempt(Pinned pin, Supplier<T> step) {
        return attempt(pin.skill().claim(), pin.skill().name().text(), step);
    }

    private <T> Optional<T> attempt(ForeignEntry claim, String name, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (SkillException e) {
            unmapped.add(new SkippedEntry(name, claim.file(), e.getMessage()));
            return Optional.empty();
        }
    }
}
