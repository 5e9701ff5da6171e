package dev.skill.operations.plugin;

import static java.util.Objects.requireNonNull;

import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Settles the names of plugins' parts. Parts that want one name each get their package's name before it. */
final class PartNames {
    private static final int LONGEST = 64;

    private PartNames() {}

    /** Each part under the name that the user gave it, or else under the one that it got in an earlier clash. */
    static List<LockedPart> wanted(Plugin plugin, Selection selection, Optional<LockedPackage> earlier) {
        List<LockedPart> before = earlier.flatMap(LockedPackage::components)
                .map(LockedComponents::parts)
                .orElse(List.of());
        Collection<SkillName> givenBefore = earlier.map(
                        locked -> locked.requirement().selection().renames().values())
                .orElse(List.of());
        return plugin.parts().stream()
                .map(part -> part.named(selection.renames().entrySet().stream()
                        .filter(rename -> Plugin.isMeantBy(part, rename.getKey()))
                        .map(rename -> rename.getValue().text())
                        .findFirst()
                        .or(() -> before.stream()
                                .filter(old -> old.kind() == part.kind()
                                        && old.ownName().equals(part.ownName()))
                                .map(LockedPart::name)
                                .filter(name -> givenBefore.stream()
                                        .noneMatch(given -> given.text().equals(name)))
                                .findFirst())
                        .orElse(part.name())))
                .toList();
    }

    /** @param others the packages that are no plugins, whose skills keep their names */
    static SortedMap<PackageName, List<LockedPart>> settle(
            SortedMap<PackageName, List<LockedPart>> wanted, List<LockedPackage> others) {
        Map<String, List<LockedPart.Kind>> claims = new HashMap<>();
        BiConsumer<LockedPart.Kind, String> claim =
                (kind, name) -> claims.computeIfAbsent(key(kind, name), any -> new ArrayList<>())
                        .add(kind);
        for (LockedPackage other : others) {
            other.skills().keySet().forEach(skill -> claim.accept(LockedPart.Kind.SKILL, skill.text()));
            other.commands()
                    .path("mcpServers")
                    .fieldNames()
                    .forEachRemaining(server -> claim.accept(LockedPart.Kind.SERVER, server));
        }
        wanted.values().forEach(parts -> parts.forEach(part -> claim.accept(part.kind(), part.name())));
        Set<String> taken = new HashSet<>(claims.keySet());
        SortedMap<PackageName, List<LockedPart>> settled = new TreeMap<>();
        wanted.forEach((owner, parts) -> settled.put(
                owner,
                parts.stream()
                        .map(part -> yields(owner, part, requireNonNull(claims.get(key(part.kind(), part.name()))))
                                ? qualified(owner, part, taken)
                                : part)
                        .toList()));
        return settled;
    }

    /** A skill does not make way for a command. A part that is named after its package says whose it is already. */
    private static boolean yields(PackageName owner, LockedPart part, List<LockedPart.Kind> claims) {
        if (part.name().equals(owner.text())
                && !claims.contains(LockedPart.Kind.SKILL)
                && !claims.contains(LockedPart.Kind.SERVER)) {
            return false;
        }
        return (part.kind() == LockedPart.Kind.SKILL ? Collections.frequency(claims, part.kind()) : claims.size()) > 1;
    }

    private static LockedPart qualified(PackageName owner, LockedPart part, Set<String> taken) {
        String stem = SkillName.from(owner.unscoped() + "-" + part.name())
                .orElseThrow()
                .text();
        String name = stem;
        for (int n = 2; !taken.add(key(part.kind(), name)); n++) {
            name = SkillName.from(stem.substring(0, Math.min(stem.length(), LONGEST - 4)) + "-" + n)
                    .orElseThrow()
                    .text();
        }
        return part.named(name);
    }

    private static String key(LockedPart.Kind kind, String name) {
        return (kind.isInStore() ? LockedPart.Kind.SKILL : kind) + " " + name;
    }
}
