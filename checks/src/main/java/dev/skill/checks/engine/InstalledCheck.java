package dev.skill.checks.engine;

import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.checks.declared.SkillFolder;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.firstparty.FirstParty;
import dev.skill.firstparty.ShippedPackage;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PersonalChoices;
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
 * @param prepare to be called before any of its tools starts
 */
record InstalledCheck(
        Check check,
        Supplier<Path> skillFolder,
        String version,
        Supplier<Optional<SkillException>> refusal,
        Runnable prepare) {
    /** By package, and in each as declared. A first-party package is read from the tool, since a lock can be edited. */
    static List<InstalledCheck> of(
            Project project,
            Manifest manifest,
            CheckSettings settings,
            Environment environment,
            boolean trusted,
            BiConsumer<PackageName, SkillException> unreadable) {
        List<InstalledCheck> all = new ArrayList<>();
        PersonalChoices choices = PersonalChoices.read(project, environment);
        for (LockedPackage locked : project.lock().packages().values()) {
            if (choices.disables(locked.name())) {
                continue;
            }
            if (locked.release().origin() instanceof BuiltinOrigin builtin) {
                ShippedPackage shipped =
                        FirstParty.release(builtin.name(), locked.release().version());
                Supplier<Path> folder = once(() -> unpack(shipped, environment));
                adjusted(DeclaredChecks.read(builtin.name(), shipped.manifest().get("checks")), settings)
                        .forEach(check -> all.add(new InstalledCheck(
                                check, folder, shipped.digest().hex(), Optional::empty, () -> {})));
            } else {
                Supplier<Optional<SkillException>> refusal = once(() -> trusted
                        ? new Approvals(project, environment, manifest).refusal(locked)
                        : Optional.of(CheckoutTrust.refusal()));
                String version = locked.skills().values().stream()
                        .map(skill -> skill.fingerprint().hash())
                        .collect(Collectors.joining());
                List<Check> declared =
                        settings.skip().contains(locked.name().text()) ? List.of() : declared(locked, unreadable);
                adjusted(declared, settings)
                        .forEach(check -> all.add(new InstalledCheck(
                                check,
                                () -> SkillFolder.of(locked, project, null),
                                version,
                                refusal,
                                () -> Approvals.clearLitter(locked, project))));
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

    /** Into the cache, so that what the store holds, or lacks, does not matter. */
    private static Path unpack(ShippedPackage shipped, Environment environment) {
        Path folder = environment
                .cacheContent()
                .resolve("checks")
                .resolve("shipped")
                .resolve(shipped.digest().hex());
        shipped.files().subtree(shipped.name().unscoped()).files().forEach((path, file) -> {
            if (!ProjectFiles.textOf(folder.resolve(path)).equals(file.content().text())) {
                AtomicFiles.writeUnflushed(folder.resolve(path), file.content().bytes());
            }
        });
        return folder;
    }

    private static <T> Supplier<T> once(Supplier<T> factory) {
        Map<Boolean, T> made = new ConcurrentHashMap<>();
        return () -> made.computeIfAbsent(true, key -> factory.get());
    }
}
