package dev.skill.lockfile;

import dev.skill.agents.Agents;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The skills that a package offers, and the choice among them. */
public final class SkillCatalog {
    private final FileTree tree;
    private final PackageName owner;
    private final Limits limits;
    private final List<FoundSkill> usable = new ArrayList<>();
    private final Map<String, SkillException> unusable = new LinkedHashMap<>();

    private final Namesakes namesakes;
    private @Nullable List<FoundSkill> nested;

    private SkillCatalog(FileTree tree, PackageName owner, Limits limits, Namesakes namesakes) {
        this.namesakes = namesakes;
        this.tree = tree;
        this.owner = owner;
        this.limits = limits;
    }

    public static SkillCatalog of(FileTree tree, PackageName owner, Limits limits) {
        return of(tree, owner, limits, Namesakes.NEUTRAL);
    }

    public static SkillCatalog of(FileTree tree, PackageName owner, Limits limits, Namesakes namesakes) {
        SkillCatalog catalog = new SkillCatalog(tree, owner, limits, namesakes);
        List<String> files = new ArrayList<>(SkillFiles.in(tree));
        // Of two skills with one name the first wins, and a SKILL.md that is a link never wins over a real one.
        files.sort(Comparator.comparing(catalog::isLink));
        long bytes = 0;
        for (String file : files) {
            bytes += Math.min(tree.content(file).map(Content::size).orElse(0L), limits.of(Limit.SKILL_MD_BYTES));
            limits.check(Limit.PACKAGE_BYTES, bytes, owner.text());
        }
        for (String file : files) {
            try {
                catalog.usable.add(catalog.read(file));
            } catch (SkillException e) {
                e.rethrowUnlessRefusal();
                catalog.unusable.put(TreePaths.parent(file), e);
            }
        }
        return catalog;
    }

    /** Why each folder with a SKILL.md that cannot be used was passed over. */
    public List<SkillException> problems() {
        return List.copyOf(unusable.values());
    }

    /** Every usable skill that lies in no other. */
    public List<FoundSkill> usable() {
        return List.copyOf(usable);
    }

    public boolean hasRootSkill() {
        return usable.stream().anyMatch(skill -> skill.path().isEmpty());
    }

    /** The usable skills that lie within others. They are read only when this is asked. */
    public synchronized List<FoundSkill> nested() {
        if (nested == null) {
            nested = new ArrayList<>();
            for (String file : SkillFiles.nestedIn(tree)) {
                try {
                    nested.add(read(file));
                } catch (SkillException e) {
                    e.rethrowUnlessRefusal();
                }
            }
        }
        return nested;
    }

    /** The names of the skills below a skill that is the whole package, which install only when they are asked for. */
    public List<String> belowRoot() {
        return !hasRootSkill()
                ? List.of()
                : nested().stream()
                        .filter(skill -> !skill.document().isInternal() && !isInAgentFolder(skill))
                        .map(FoundSkill::name)
                        .filter(name -> !name.equals(usable.get(0).name()))
                        .map(SkillName::text)
                        .distinct()
                        .toList();
    }

    /** What installs when no skill is asked for: not internal skills, nor the repository's own agent folders if there is anything else. */
    public List<FoundSkill> standard(Consumer<String> warnings) {
        List<FoundSkill> open = usable.stream()
                .filter(skill -> skill.path().isEmpty() || !skill.document().isInternal())
                .toList();
        Map<SkillName, List<FoundSkill>> groups = open.stream().collect(Collectors.groupingBy(FoundSkill::name));
        Set<SkillName> offered = open.stream()
                .filter(skill -> !isInAgentFolder(skill))
                .map(FoundSkill::name)
                .collect(Collectors.toSet());
        boolean onlyBuilds = open.stream().allMatch(skill -> isInAgentFolder(skill) || isOneOfBuilds(skill, open));
        Map<SkillName, FoundSkill> byName = new TreeMap<>();
        for (SkillName name : new TreeSet<>(onlyBuilds ? groups.keySet() : offered)) {
            List<FoundSkill> ranked = namesakes.ranked(groups.getOrDefault(name, List.of()), tree);
            FoundSkill winner = ranked.get(0);
            byName.put(name, winner);
            for (FoundSkill other : ranked.subList(1, ranked.size())) {
                Optional<SkillName> apart = Namesakes.qualified(other, winner, tree)
                        .filter(free -> !groups.containsKey(free) && !byName.containsKey(free));
                if (apart.isPresent()) {
                    byName.put(apart.get(), new FoundSkill(apart.get(), other.file(), other.document()));
                    warnings.accept("two plugins have a skill `" + name + "`, so `" + other.path() + "` is offered as `"
                            + apart.get() + "`");
                } else {
                    warnShadowed(winner, other, warnings);
                }
            }
        }
        return List.copyOf(byName.values());
    }

    /** The skill with this name or path. One that is unusable is an error. */
    public FoundSkill named(String wanted, Consumer<String> warnings) {
        Optional<SkillName> name =
                wanted.contains("/") || wanted.equals(".") ? Optional.empty() : SkillName.from(wanted);
        Optional<FoundSkill> match = best(usable, name, wanted, warnings);
        if (match.isPresent()) {
            return match.get();
        }
        String path = SkillFiles.folderMeantBy(TreePaths.normalize(wanted.replace('\\', '/')));
        Stream<String> folders = Stream.concat(usable.stream().map(FoundSkill::path), unusable.keySet().stream())
                .filter(folder -> name.isPresent() && name.equals(SkillName.from(TreePaths.name(folder))));
        return Stream.concat(Stream.of(path), folders)
                .flatMap(folder -> SkillFiles.at(tree, folder).stream())
                .findFirst()
                .map(file -> usable.stream()
                        .filter(skill -> skill.file().equals(file))
                        .findFirst()
                        .orElseGet(() -> read(file)))
                .or(() -> best(standard(warning -> {}), name, wanted, warnings))
                .or(() -> name.flatMap(any -> best(nested(), name, wanted, warnings)))
                .orElseThrow(() -> unknown(wanted));
    }

    private Optional<FoundSkill> best(
            List<FoundSkill> skills, Optional<SkillName> name, String wanted, Consumer<String> warnings) {
        List<FoundSkill> matches = namesakes.ranked(
                skills.stream()
                        .filter(skill -> name.equals(Optional.of(skill.name()))
                                || skill.document().name().equals(Optional.of(wanted)))
                        .toList(),
                tree);
        matches.stream().skip(1).forEach(other -> warnShadowed(matches.get(0), other, warnings));
        return matches.stream().findFirst();
    }

    private SkillException unknown(String wanted) {
        List<String> names = Stream.concat(usable.stream(), nested().stream())
                .map(skill -> skill.name().text())
                .distinct()
                .sorted()
                .toList();
        SkillException error = SkillException.refused("no-such-skill", "there is no skill `" + wanted + "`")
                .causedBy(new NoSuchSkill(wanted));
        unusable.values().stream().limit(5).forEach(problem -> error.detail(problem.getMessage()));
        return names.isEmpty()
                ? error
                : error.hint(Words.didYouMean(wanted, names).orElse("it has " + Words.quoted(names, 12)));
    }

    private FoundSkill read(String file) {
        return FoundSkill.read(tree, file, owner.unscoped(), limits);
    }

    private boolean isLink(String file) {
        return tree.entries().get(file) instanceof Entry.Link;
    }

    private static boolean isInAgentFolder(FoundSkill skill) {
        return Agents.isInHiddenSkillsFolder(skill.path());
    }

    /** Whether it lies in the folder of an agent that the table lacks, beside a build for one that it has. */
    private static boolean isOneOfBuilds(FoundSkill skill, List<FoundSkill> all) {
        return Namesakes.isBuild(skill)
                && all.stream().anyMatch(other -> other.name().equals(skill.name()) && isInAgentFolder(other));
    }

    /** A link, or a build for another agent, is the same skill again. */
    private void warnShadowed(FoundSkill winner, FoundSkill other, Consumer<String> warnings) {
        if (!isLink(other.file()) && !Namesakes.isBuild(other) && !Namesakes.isBuild(winner)) {
            warnings.accept("two skills are named `" + winner.name() + "`: using `" + winner.path() + "`, not `"
                    + other.path() + "`");
        }
    }
}
