package dev.skill.operations.install;

import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.ResultJson;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What an install did to one package.
 *
 * @param locked as it is afterwards, or as it was if it is removed
 * @param previous as it was, if it is updated
 */
public record PackageChange(Kind kind, LockedPackage locked, Optional<LockedPackage> previous) {
    private static final int CHANGES_SHOWN = 6;

    /** What became of it. */
    public enum Kind {
        ADDED,
        UPDATED,
        REMOVED,
        /** It is locked as it was, and its files were written. */
        RESTORED
    }

    public static List<PackageChange> of(Outcome outcome) {
        Lock before = outcome.proposal().before();
        Lock after = outcome.proposal().after();
        List<PackageChange> changes = new ArrayList<>();
        for (LockedPackage now : after.packages().values()) {
            Optional<LockedPackage> old = before.get(now.name());
            if (old.isEmpty()) {
                changes.add(new PackageChange(Kind.ADDED, now, Optional.empty()));
            } else if (!old.get().release().equals(now.release())
                    || !old.get().skills().equals(now.skills())
                    || !old.get().components().equals(now.components())) {
                changes.add(new PackageChange(Kind.UPDATED, now, old));
            } else if (now.skills().keySet().stream()
                    .anyMatch(skill -> outcome.changes().written().contains(skill.text()))) {
                changes.add(new PackageChange(Kind.RESTORED, now, Optional.empty()));
            }
        }
        before.packages().values().stream()
                .filter(old -> after.get(old.name()).isEmpty())
                .forEach(old -> changes.add(new PackageChange(Kind.REMOVED, old, Optional.empty())));
        return changes;
    }

    /** Which skills and other parts an update brings or takes away, as in "adds a, b; removes c". */
    public Optional<String> turnover() {
        StringJoiner words = new StringJoiner("; ");
        previous.ifPresent(old -> {
            onlyIn(locked, old).ifPresent(names -> words.add("adds " + names));
            onlyIn(old, locked).ifPresent(names -> words.add("removes " + names));
        });
        return Optional.of(words.toString()).filter(text -> !text.isEmpty());
    }

    ResultJson toJson() {
        return new ResultJson()
                .add("change", kind.name().toLowerCase(Locale.ROOT))
                .add("name", locked.name())
                .add("version", locked.version())
                .addIfPresent("previousVersion", previous.map(old -> old.version()))
                .add("skills", locked.skills().keySet());
    }

    private static Optional<String> onlyIn(LockedPackage one, LockedPackage other) {
        Set<String> names = contents(one);
        names.removeAll(contents(other));
        return names.isEmpty() ? Optional.empty() : Optional.of(Words.listed(names, CHANGES_SHOWN));
    }

    private static Set<String> contents(LockedPackage locked) {
        Set<String> names = new LinkedHashSet<>();
        locked.skills().keySet().forEach(skill -> names.add(skill.text()));
        locked.components().stream()
                .flatMap(components -> components.parts().stream())
                .filter(part -> !part.kind().isInStore())
                .forEach(part -> names.add("the " + part.kind() + " " + part.name()));
        return names;
    }
}
