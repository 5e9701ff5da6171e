package dev.skill.operations.goal;

import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.client.maven.NamedRepository;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.install.InstallQuestions;
import dev.skill.operations.install.PermittedSource;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.OfferedPlugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the packages that the user named, and settles which of their skills are wanted. */
public final class PackageFinder {
    private static final int LOOKUPS_AT_ONCE = 32;

    private final Project project;
    private final Sources sources;
    private final Manifest manifest;
    private final Source source;
    private final SkillLoader loader;
    private final Path workingFolder;
    private final SkillChoice choice;

    /** What the user said of a package's skills; each rename is {@code [OLD=]NEW}. */
    public record SkillChoice(
            List<String> skills, List<String> except, List<String> renames, List<String> plugins, boolean fullDepth) {}

    public PackageFinder(Project project, Sources sources, SkillChoice choice) {
        SourceSettings settings = sources.settings();
        this.project = project;
        this.sources = sources;
        this.manifest = project.manifestOrEmpty();
        this.source = PermittedSource.of(sources.all(), manifest, project, settings.reporter());
        this.loader = new SkillLoader(settings);
        this.workingFolder = settings.environment().workingFolder();
        this.choice = choice;
    }

    /** The goal of installing them. */
    public Add add(List<String> specs, boolean dev, InstallQuestions questions) {
        List<List<Addition>> found = Parallel.map(specs, LOOKUPS_AT_ONCE, this::find);
        List<Addition> additions = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            for (Addition addition : found.get(i)) {
                if (Plugins.isWhole(addition.fetched(), limits())) {
                    additions.add(addition);
                } else {
                    OfferedPlugin.mention(specs.get(i), addition.fetched(), limits(), sources.reporter());
                    additions.add(settle(addition, questions));
                }
            }
        }
        Optional<NamedRepository> repository = sources.mavenRepository()
                .filter(any ->
                        additions.stream().anyMatch(addition -> addition.spec().origin() instanceof MavenOrigin));
        return new Add(additions, dev, project, repository);
    }

    /** The one package that the spec names, with no question asked. */
    public Addition one(String spec) {
        List<Addition> found = find(spec);
        if (found.size() != 1) {
            throw SkillException.usage("`" + spec + "` names " + found.size() + " packages, and one is needed");
        }
        return found.get(0);
    }

    /** The skills that installing them would take. */
    public OfferedSkills list(List<String> specs) {
        return OfferedSkills.of(
                Parallel.map(specs, LOOKUPS_AT_ONCE, this::find).stream()
                        .flatMap(List::stream)
                        .toList(),
                loader,
                sources.reporter());
    }

    /** Finds the package. Its selection holds what the user named, which may be nothing. */
    private List<Addition> find(String written) {
        SpecParser.Parsed parsed = SpecParser.parse(written);
        LookAlikes others = new LookAlikes(written, workingFolder);
        others.requireUnambiguous(parsed.spec());
        Addition addition;
        try {
            addition = lookUp(parsed.spec());
        } catch (SkillException e) {
            throw others.explain(e, parsed.spec());
        }
        List<String> named = new ArrayList<>(choice.skills());
        parsed.skill().ifPresent(named::add);
        if (!choice.plugins().isEmpty() || Plugins.isWhole(addition.fetched(), limits())) {
            List<Addition> found = choice.plugins().isEmpty()
                    ? List.of(addition)
                    : PluginChoice.find(addition, choice, source, project, sources.settings());
            List<String> except = choice.plugins().contains(PluginChoice.EVERY) ? List.of() : choice.except();
            return found.stream()
                    .map(plugin -> PluginChoice.choosing(
                            plugin,
                            named,
                            Stream.concat(leftOut(plugin), except.stream()).toList(),
                            except,
                            choice.renames(),
                            limits()))
                    .toList();
        }
        return List.of(excepting(addition.with(Selection.of(withNested(addition, named), Map.of()))));
    }

    /** What was left out before stays out, unless the user asks for {@code *}. */
    private Stream<String> leftOut(Addition addition) {
        return manifest.allDependencies().stream()
                .filter(listed -> !choice.skills().contains("*")
                        && listed.spec().origin().equals(addition.spec().origin()))
                .flatMap(listed -> listed.selection().except().stream());
    }

    private Limits limits() {
        return sources.settings().limits();
    }

    /** Applies {@code --full-depth}, or tells of it where it would take more. */
    private List<String> withNested(Addition addition, List<String> named) {
        FileTree files = addition.fetched().files();
        if (!Selection.of(named, Map.of()).standard()
                || SkillFiles.at(files, "").isEmpty()) {
            return named;
        }
        if (choice.fullDepth()) {
            return Stream.of(
                            List.of("*"),
                            named,
                            loader.catalog(addition.name(), addition.fetched()).belowRoot())
                    .flatMap(List::stream)
                    .toList();
        }
        List<String> below = SkillFiles.nestedIn(files).isEmpty()
                ? List.of()
                : loader.catalog(addition.name(), addition.fetched()).belowRoot();
        if (!below.isEmpty()) {
            sources.reporter()
                    .note("`" + addition.name() + "` has " + Words.count(below.size(), "more skill")
                            + " below its own (" + Words.listed(below, 3)
                            + "); take some with `--skill`, or all with `--full-depth`");
        }
        return named;
    }

    /** Applies {@code --except}. */
    private Addition excepting(Addition addition) {
        Selection selection = addition.selection();
        Set<String> except = new TreeSet<>(leftOut(addition).toList());
        if (!selection.standard()) {
            except.removeAll(selection.named());
        }
        if (choice.except().isEmpty()) {
            return addition.with(selection.excepting(except));
        }
        SkillCatalog catalog = loader.catalog(addition.name(), addition.fetched());
        UnaryOperator<String> ownName =
                text -> catalog.named(text, warning -> {}).name().text();
        List<String> unwanted = choice.except().stream().map(ownName).toList();
        except.addAll(unwanted);
        List<String> rest = selection.named().stream()
                .filter(text -> !unwanted.contains(ownName.apply(text)))
                .toList();
        if (rest.isEmpty()
                && (!selection.standard()
                        || offered(addition).stream().allMatch(selection.excepting(except)::excludes))) {
            throw SkillException.usage("`--except` leaves no skill of `" + addition.name() + "`");
        }
        return addition.with(
                new Selection(selection.standard(), new TreeSet<>(rest), selection.except(), selection.renames())
                        .excepting(except));
    }

    /** Asks which skills are wanted if that is open, and applies the renames. */
    private Addition settle(Addition addition, InstallQuestions questions) {
        List<String> named = choice.skills().isEmpty()
                        && choice.except().isEmpty()
                        && addition.selection().named().isEmpty()
                        && addition.selection().standard()
                ? unasked(addition, questions)
                : addition.selection().skills();
        Map<String, SkillName> renamed = new TreeMap<>();
        for (String rename : choice.renames()) {
            int equals = rename.indexOf('=');
            renamed.put(
                    equals < 0 ? onlySkill(addition, named) : exactly(rename.substring(0, equals), addition, named),
                    new SkillName(rename.substring(equals + 1)));
        }
        return addition.with(
                Selection.of(named, renamed).excepting(addition.selection().except()));
    }

    /** Two skills of a package may have this name, so a skill that was chosen by its path is renamed by its path. */
    private String exactly(String name, Addition addition, List<String> named) {
        SkillCatalog catalog = loader.catalog(addition.name(), addition.fetched());
        boolean shared = catalog.usable().stream()
                        .filter(skill -> skill.name().text().equals(name))
                        .count()
                > 1;
        return named.stream()
                .filter(text -> shared
                        && text.contains("/")
                        && catalog.named(text, warning -> {}).name().text().equals(name))
                .reduce((first, last) -> last)
                .orElse(name);
    }

    /** Naming another version of a package does not change the choice of its skills. */
    private List<String> unasked(Addition addition, InstallQuestions questions) {
        List<String> chosen = manifest.allDependencies().stream()
                .filter(listed -> listed.spec().origin().equals(addition.spec().origin())
                        && !listed.selection().standard())
                .flatMap(listed -> listed.selection().skills().stream())
                .toList();
        if (!chosen.isEmpty() && !addition.bare()) {
            return chosen;
        }
        return questions.isInteractive()
                ? questions.chooseSkills(addition.name(), offered(addition), chosen)
                : List.of();
    }

    private Addition lookUp(Spec spec) {
        return Addition.find(spec, source, project, workingFolder);
    }

    private List<FoundSkill> offered(Addition addition) {
        return loader.catalog(addition.name(), addition.fetched()).standard(warning -> {});
    }

    private String onlySkill(Addition addition, List<String> named) {
        List<String> candidates = Selection.of(named, Map.of()).standard()
                ? offered(addition).stream()
                        .filter(skill -> !addition.selection().excludes(skill))
                        .map(skill -> skill.name().text())
                        .toList()
                : named;
        if (candidates.size() != 1) {
            throw SkillException.usage(
                            "`--as` needs one skill to rename, and `" + addition.name() + "` has " + candidates.size())
                    .hint("write `--as OLD=NEW`, or choose one with `--skill`");
        }
        return candidates.get(0);
    }
}
