package dev.skill.checks.engine;

import dev.skill.checks.approval.Approvals;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.TreePaths;
import dev.skill.firstparty.FirstParty;
import dev.skill.firstparty.ShippedPackage;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A check of an installed package.
 *
 * @param skillFolder what {@code {skill}} stands for
 * @param version tells this release of the package from any other
 * @param refusal why it may not run
 */
record InstalledCheck(
        Check check, Supplier<Path> skillFolder, String version, Supplier<Optional<SkillException>> refusal) {
    /** By package, and in each as declared. A first-party package is read from the tool, since a lock can be edited. */
    static List<InstalledCheck> of(
            Project project,
            Manifest manifest,
            CheckSettings settings,
            Environment environment,
            BiConsumer<PackageName, SkillException> unreadable) {
        List<InstalledCheck> all = new ArrayList<>();
        for (LockedPackage locked : project.lock().packages().values()) {
            if (locked.release().origin() instanceof BuiltinOrigin builtin) {
                ShippedPackage shipped =
                        FirstParty.release(builtin.name(), locked.release().version());
                Supplier<Path> folder = once(() -> unpack(shipped, environment));
                adjusted(DeclaredChecks.read(builtin.name(), shipped.manifest().get("checks")), settings)
                        .forEach(check -> all.add(new InstalledCheck(
                                check, folder, shipped.digest().hex(), Optional::empty)));
            } else {
                Supplier<Optional<SkillException>> refusal =
                        once(() -> new Approvals(project, manifest).refusal(locked));
                String version = locked.skills().values().stream()
                        .map(skill -> skill.fingerprint().hash())
                        .collect(Collectors.joining());
                adjusted(
                                settings.skip().contains(locked.name().text())
                                        ? List.of()
                                        : declared(locked, unreadable),
                                settings)
                        .forEach(check ->
                                all.add(new InstalledCheck(check, () -> onlySkill(project, locked), version, refusal)));
            }
        }
        return all;
    }

    /** One package's mistake must not stop the others' checks. */
    private static List<Check> declared(LockedPackage locked, BiConsumer<PackageName, SkillException> unreadable) {
        try {
            return DeclaredChecks.read(locked);
        } catch (SkillException e) {
            unreadable.accept(locked.name(), e);
            return List.of();
        }
    }

    private static Stream<Check> adjusted(List<Check> checks, CheckSettings settings) {
        checks.stream().findFirst().ifPresent(first -> settings.requireKnownValues(first.owner(), checks));
        return checks.stream().map(settings::adjust);
    }

    /** The package's one skill, or of several the one that is named as the package is. */
    private static Path onlySkill(Project project, LockedPackage locked) {
        return locked.skills().values().stream()
                .filter(skill -> locked.skills().size() == 1
                        || TreePaths.name(skill.path()).equals(locked.name().unscoped()))
                .findFirst()
                .map(skill -> project.folderOf(skill.name()))
                .orElseThrow(() -> SkillException.refused(
                        "no-skill-folder",
                        "`{skill}` needs `" + locked.name() + "` to have one installed skill, or one of its own name"));
    }

    /** Into the cache, so that what the store holds, or lacks, does not matter. */
    private static Path unpack(ShippedPackage shipped, Environment environment) {
        Path folder = environment
                .cacheContent()
                .resolve("checks")
                .resolve("shipped")
                .resolve(shipped.digest().hex());
        shipped.files().subtree(shipped.name().unscoped()).files().forEach((path, file) -> {
            if (!ProjectFiles.textOf(folder.resolve(path)).equals(file.content().text())) {
                AtomicFiles.write(folder.resolve(path), file.content().bytes());
            }
        });
        return folder;
    }

    private static <T> Supplier<T> once(Supplier<T> factory) {
        Map<Boolean, T> made = new ConcurrentHashMap<>();
        return () -> made.computeIfAbsent(true, key -> factory.get());
    }
}
