package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.content.Scan;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses an install for a critical finding and warns of high ones, unless the project has accepted them. */
final class FindingCheck {
    private static final int SHOWN = 8;
    private static final int REMEDIES_SHOWN = 4;

    private final Reporter reporter;

    private final Manifest manifest;
    private final boolean installing;
    private final List<Finding> critical = new ArrayList<>();
    private final List<Message> exceptions = new ArrayList<>();
    private final Set<Message> remedies = new LinkedHashSet<>();

    FindingCheck(Reporter reporter, Manifest manifest) {
        this(reporter, manifest, true);
    }

    /** A package that is not being installed is named to `audit` by its source. */
    FindingCheck(Reporter reporter, Manifest manifest, boolean installing) {
        this.installing = installing;

        this.reporter = reporter;
        this.manifest = manifest;
    }

    void enforce(List<Incoming> incoming) {
        Acceptances accepted = Acceptances.of(manifest);
        for (Incoming fetched : incoming) {
            LockedPackage locked = fetched.locked();
            List<Finding> high = new ArrayList<>();
            List<Skill> refused = new ArrayList<>();
            for (ScannedSkill scanned : fetched.skills()) {
                Skill skill = scanned.skill();
                int earlier = critical.size();
                if (!scanned.scan().findings().isEmpty()) {
                    sort(
                            scanned.subject(skill.path()),
                            accepted,
                            high,
                            () -> pinnedSpec(locked)
                                    + (locked.components().isPresent() ? renaming(locked) : choosing(locked, skill)));
                }
                if (critical.size() > earlier) {
                    refused.add(skill);
                }
                warnOfUnlocked(requireNonNull(locked.skills().get(skill.name())), scanned.scan());
            }
            fetched.folder()
                    .ifPresent(folder ->
                            sort(folder.scanned(), accepted, high, () -> pinnedSpec(locked) + renaming(locked)));
            for (Subject commands : Subject.ofCommands(
                    locked.name().text(),
                    "",
                    locked.commands(),
                    fetched.fetched().files())) {
                sort(commands, accepted, high, () -> pinnedSpec(locked));
            }
            warn(locked, high);
            offerException(locked, refused);
        }
        if (!critical.isEmpty()) {
            throw refusal();
        }
    }

    private void sort(Subject subject, Acceptances accepted, List<Finding> high, Supplier<String> target) {
        for (Audited audited : subject.findings()) {
            Finding finding = audited.finding();
            if (finding.severity() == Severity.HIGH
                    && accepted.reasonFor(audited).isEmpty()) {
                high.add(finding);
            } else if (finding.severity() == Severity.CRITICAL
                    && accepted.reasonFor(audited).isEmpty()) {
                critical.add(finding);
                remedies.add(Message.of(
                        "if you have read it and it is harmless: ",
                        command("audit accept " + finding.rule().id() + " " + target.get() + " --reason TEXT")));
            }
        }
    }

    /** Only the project's own entry can leave skills out, and of a list only those that came for others. */
    private void offerException(LockedPackage locked, List<Skill> refused) {
        if (refused.isEmpty() || refused.size() == locked.skills().size()) {
            return;
        }
        for (Dependency listed : manifest.allDependencies()) {
            boolean all = listed.selection().standard();
            if (listed.name().equals(locked.name())
                    && (all
                            || refused.stream()
                                    .noneMatch(skill -> skill.ties().neededBy().isEmpty()))) {
                String list = all
                        ? ""
                        : listed.selection().named().stream()
                                .map(Words::forShell)
                                .collect(Collectors.joining(" ", " --skill ", ""));
                String names = refused.stream()
                        .map(skill -> Words.forShell(
                                listed.selection().renames().containsValue(skill.name())
                                        ? skill.path()
                                        : skill.name().text()))
                        .collect(Collectors.joining(" "));
                exceptions.add(Message.of(
                        "take the other skills with ",
                        command("install " + Words.forShell(listed.spec().toString()) + list + " --except " + names)));
            }
        }
    }

    private SkillException refusal() {
        SkillException error = SkillException.refused(
                "critical-finding",
                Words.count(critical.size(), "critical finding") + " in "
                        + Words.quoted(
                                critical.stream().map(Finding::skill).distinct().toList(), 4)
                        + ", so nothing was installed");
        critical.stream()
                .limit(SHOWN)
                .forEach(finding ->
                        error.detail(finding.place() + "  " + finding.rule().id() + ": " + finding.message()));
        Stream.concat(exceptions.stream(), remedies.stream())
                .limit(REMEDIES_SHOWN)
                .forEach(error::hint);
        return error;
    }

    /** One line for each skill, however much it has: a text about attacks has dozens. */
    private void warn(LockedPackage locked, List<Finding> high) {
        Map<String, List<Finding>> bySkill = new TreeMap<>();
        high.forEach(finding -> bySkill.computeIfAbsent(finding.skill(), skill -> new ArrayList<>())
                .add(finding));

        bySkill.forEach((skill, found) -> reporter.alert(
                (found.size() == 1
                        ? "`" + skill + "` has a high finding, "
                                + found.get(0).rule().id() + ": "
                                + found.get(0).message() + " ("
                                + found.get(0).place() + ")"
                        : "`" + skill + "` has " + found.size() + " high findings: "
                                + Words.listed(
                                        found.stream()
                                                .map(finding -> finding.rule().id())
                                                .distinct()
                                                .toList(),
                                        SHOWN))));
        if (!high.isEmpty()) {
            reporter.hint("read them with ", command("audit " + (installing ? locked.name() : pinnedSpec(locked))));
        }
    }

    private void warnOfUnlocked(LockedSkill pinned, Scan scan) {
        if (!pinned.capabilities().containsAll(scan.capabilities())) {

            reporter.warn(
                    "`" + Lock.FILE + "` does not record that `" + pinned.name() + "` "
                            + Capabilities.describe(scan.capabilitiesBeyond(pinned), SHOWN) + "; record it with ",
                    command("audit --fix"));
        }
    }

    private static String pinnedSpec(LockedPackage locked) {
        Release release = locked.release();
        Origin origin = release.origin();
        Selector selector = release.changesInPlace() || origin instanceof PluginOrigin
                ? Selector.DEFAULT
                : new Selector.Ref(release.commit().orElseGet(release.version()::toString));
        return Words.forShell(new Spec(origin, selector).toString());
    }

    private static String choosing(LockedPackage locked, Skill skill) {
        StringBuilder options =
                new StringBuilder(skill.path().isEmpty() ? "" : " --skill " + Words.forShell(skill.path()));
        locked.requirement()
                .selection()
                .renames()
                .forEach((from, to) ->
                        options.append(to.equals(skill.name()) ? " --as " + Words.forShell(from + "=" + to) : ""));
        return options.toString();
    }

    private static String renaming(LockedPackage plugin) {
        return plugin.components().orElseThrow().parts().stream()
                .filter(part ->
                        !part.name().equals(part.ownName()) && !part.path().isEmpty())
                .map(part -> " --as " + Words.forShell(part.path() + "=" + part.name()))
                .collect(Collectors.joining());
    }
}
