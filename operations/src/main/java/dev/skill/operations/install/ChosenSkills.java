package dev.skill.operations.install;

import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Namesakes;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a selection means in one package: which skills are wanted, and the name that each skill would have. All go by their folders. */
final class ChosenSkills {
    private final SkillCatalog catalog;
    private final Selection selection;
    private final Map<String, FoundSkill> wanted = new LinkedHashMap<>();
    private final Set<String> named = new HashSet<>();
    private final Map<String, SkillName> renames = new HashMap<>();
    private final Map<SkillName, FoundSkill> holders = new HashMap<>();
    private final Map<String, Offer> offers = new HashMap<>();
    private final Map<String, SkillName> leftOut = new HashMap<>();

    /** A skill, and the name under which it would be installed. */
    record Offer(FoundSkill skill, SkillName name) {}

    ChosenSkills(SkillCatalog catalog, Selection selection, Namesakes namesakes, Consumer<String> warn) {
        this.catalog = catalog;
        this.selection = selection;
        if (selection.standard()) {
            catalog.standard(warn).stream()
                    .filter(found -> !selection.excludes(found))
                    .forEach(found -> wanted.put(found.path(), found));
        }
        for (String text : selection.named()) {
            FoundSkill found = catalog.named(text, warn);
            wanted.putIfAbsent(found.path(), found);
            named.add(found.path());
        }
        List<FoundSkill> inOrder = wanted.values().stream()
                .sorted(Comparator.comparing((FoundSkill found) -> !isNamed(found.path()))
                        .thenComparing(found -> !namesakes.holdsName(found)))
                .toList();
        // A rename by path is exact, so those come first.
        selection.renames().entrySet().stream()
                .sorted(Comparator.comparing(rename -> !rename.getKey().contains("/")))
                .forEach(rename -> renames.put(renamed(rename.getKey(), inOrder), rename.getValue()));
        inOrder.forEach(this::want);
        offerOthers();
    }

    /** Passes over names that the package lacks, and insists on none of the rest. */
    static ChosenSkills ofThosePresent(SkillCatalog catalog, Selection selection, Namesakes namesakes) {
        SortedSet<String> named = new TreeSet<>(selection.named());
        SortedMap<String, SkillName> renames = new TreeMap<>(selection.renames());
        named.removeIf(text -> !has(catalog, text));
        renames.keySet().removeIf(text -> !has(catalog, text));
        ChosenSkills chosen = new ChosenSkills(
                catalog,
                new Selection(selection.standard(), named, selection.except(), renames),
                namesakes,
                warning -> {});
        chosen.named.clear();
        return chosen;
    }

    private static boolean has(SkillCatalog catalog, String text) {
        try {
            catalog.named(text, warning -> {});
            return true;
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return false;
        }
    }

    /** Spares loading the others if this is one of the wanted skills. If not, one of them may still need it. */
    void narrowTo(SkillName name) {
        FoundSkill holder = holders.get(name);
        if (holder != null && wanted.containsKey(holder.path())) {
            wanted.keySet().retainAll(Set.of(holder.path()));
        }
    }

    Set<String> wanted() {
        return wanted.keySet();
    }

    boolean isNamed(String path) {
        return named.contains(path);
    }

    /** The wanted skills, and those that one of them could bring along. */
    Map<String, Offer> offers() {
        return offers;
    }

    /** The skills that the selection excludes. */
    Map<String, SkillName> leftOut() {
        return leftOut;
    }

    private String renamed(String from, List<FoundSkill> inOrder) {
        FoundSkill meant = catalog.named(from, message -> {});
        return from.contains("/")
                ? meant.path()
                : inOrder.stream()
                        .filter(found -> found.name().equals(meant.name()) && !renames.containsKey(found.path()))
                        .findFirst()
                        .orElse(meant)
                        .path();
    }

    private void want(FoundSkill found) {
        Optional<FoundSkill> rival = offer(found);
        if (rival.isEmpty()) {
            return;
        }
        if (renames.containsKey(found.path()) || renames.containsKey(rival.get().path())) {
            throw SkillException.refused(
                            "name-clash",
                            "would install two skills as `" + renames.getOrDefault(found.path(), found.name()) + "`")
                    .hint("choose another name with `--as`");
        }
        if (isNamed(found.path())) {
            throw SkillException.refused(
                            "name-clash",
                            "`" + rival.get().path() + "` and `" + found.path() + "` are both named `" + found.name()
                                    + "`")
                    .hint("choose one of them, or add `--as " + found.path() + "=NEW-NAME`");
        }
        wanted.remove(found.path());
    }

    /** Those beside a wanted skill have the first claim to their names, being the likeliest to be needed. */
    private void offerOthers() {
        Set<String> beside = wanted.keySet().stream().map(TreePaths::parent).collect(Collectors.toSet());
        List<FoundSkill> others = new ArrayList<>(catalog.usable());
        if (catalog.hasRootSkill() && wanted.keySet().stream().anyMatch(path -> !path.isEmpty())) {
            others.addAll(catalog.nested());
        }
        Stream.concat(others.stream().filter(found -> beside.contains(TreePaths.parent(found.path()))), others.stream())
                .filter(found -> !offers.containsKey(found.path()))
                .forEach(found -> {
                    if (selection.excludes(found)) {
                        leftOut.put(found.path(), found.name());
                    } else {
                        offer(found);
                    }
                });
    }

    /** Gives it a name, or else returns the skill that has the name. */
    private Optional<FoundSkill> offer(FoundSkill found) {
        SkillName name = renames.getOrDefault(found.path(), found.name());
        FoundSkill rival = holders.get(name);
        if (rival != null) {
            Optional<SkillName> other = Namesakes.qualified(found, rival)
                    .filter(free -> !holders.containsKey(free) && rival.name().equals(found.name()));
            if (other.isEmpty()) {
                return Optional.of(rival);
            }
            name = other.get();
        }
        holders.put(name, found);
        offers.put(found.path(), new Offer(found, name));
        return Optional.empty();
    }
}
