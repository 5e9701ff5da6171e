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
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The skills that a package offers, and the choice among them. */
public final class SkillCatalog {
    private final FileTree tree;
    private final PackageName owner;
    private final Limits limits;
    private final List<FoundSkill> usable = new ArrayList<>();
    private final Map<String, SkillException> unusable = new LinkedHashMap<>();

    private SkillCatalog(FileTree tree, PackageName owner, Limits limits) {
        this.tree = tree;
        this.owner = owner;
        this.limits = limits;
    }

    public static SkillCatalog of(FileTree tree, PackageName owner, Limits limits) {
        SkillCatalog catalog = new SkillCatalog(tree, owner, limits);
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

    /** What installs when no skill is asked for: not internal skills, nor the repository's own agent folders if there is anything else. */
    public List<FoundSkill> standard(Consumer<String> warnings) {
        List<FoundSkill> open = usable.stream()
                .filter(skill -> skill.path().isEmpty() || !skill.document().isInternal())
                .toList();
        List<FoundSkill> offered =
                open.stream().filter(skill -> !isInAgentFolder(skill)).toList();
        Map<SkillName, FoundSkill> byName = new TreeMap<>();
        for (FoundSkill skill : offered.isEmpty() ? open : offered) {
            FoundSkill winner = byName.putIfAbsent(skill.name(), skill);
            if (winner != null && !isLink(skill.file())) {
                warnings.accept(shadowed(winner, skill));
            }
        }
        return List.copyOf(byName.values());
    }

    /** The skill with this name or path. One that is unusable is an error. */
    public FoundSkill named(String wanted, Consumer<String> warnings) {
        Optional<SkillName> name =
                wanted.contains("/") || wanted.equals(".") ? Optional.empty() : SkillName.from(wanted);
        List<FoundSkill> matches = usable.stream()
                .filter(skill -> name.equals(Optional.of(skill.name()))
                        || skill.document().name().equals(Optional.of(wanted)))
                .sorted(Comparator.comparing(SkillCatalog::isInAgentFolder))
                .toList();
        if (!matches.isEmpty()) {
            matches.stream()
                    .skip(1)
                    .filter(other -> !isLink(other.file()))
                    .forEach(other -> warnings.accept(shadowed(matches.get(0), other)));
            return matches.get(0);
        }
        String path = SkillFiles.folderMeantBy(TreePaths.normalize(wanted.replace('\\', '/')));
        Stream<String> folders = Stream.concat(usable.stream().map(FoundSkill::path), unusable.keySet().stream())
                .filter(folder -> name.isPresent() && name.equals(SkillName.from(TreePaths.name(folder))));
        return Stream.concat(Stream.of(path), folders)
                .flatMap(folder -> SkillFiles.at(tree, folder).stream())
                .findFirst()
                .map(this::read)
                .orElseThrow(() -> unknown(wanted));
    }

    private SkillException unknown(String wanted) {
        List<String> names = usable.stream()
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

    private static String shadowed(FoundSkill winner, FoundSkill other) {
        return "two skills are named `" + winner.name() + "`: using `" + winner.path() + "`, not `" + other.path()
                + "`";
    }
}
