package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Reading;
import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.text.Percent;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides which paths in a file name something in its package. */
public final class References {
    private static final int MOST_REPORTED = 100;
    private static final List<String> IMPLIED = List.of(".js", ".mjs", ".cjs", ".ts", ".tsx", ".json", ".rb");
    private static final Pattern ENTERS =
            Pattern.compile(".*(\\bcd |--(project|directory|prefix|cwd)[ =]|\\b[A-Z_]+=)\"?", Pattern.DOTALL);
    private static final Pattern TEMPLATE = Pattern.compile("(?i)(^|/)(assets|templates?|examples?|evals|fixtures)/");

    private final PackageFiles files;
    private final String home;
    private final List<String> roots;

    /** {@code home} is the folder of the skill, or other component, whose files are read. */
    public References(PackageFiles files, String home) {
        this.files = files;
        this.home = home;
        this.roots = files.rootsOf(home);
    }

    /** Those of the file at this path of the package, in the order of its text. Paths that stay in {@code home} may be left out. */
    public List<Reference> in(String path, TextFile file) {
        return in(path, file, mentions(path, file));
    }

    List<Mention> mentions(String path, TextFile file) {
        return Mentions.in(file, !TreePaths.isWithin(real(path), home));
    }

    List<Reference> in(String path, TextFile file, List<Mention> mentions) {
        if (TreePaths.name(path).equals("package.json") && !TreePaths.isWithin(path, home)) {
            // It travels only to tell Node how to load a script, and names all of a program.
            return List.of();
        }
        List<String> beside =
                List.copyOf(new LinkedHashSet<>(List.of(TreePaths.parent(path), TreePaths.parent(real(path)), home)));
        List<Reference> references = new ArrayList<>();
        for (Mention mention : mentions) {
            for (Reading reading : mention.readings()) {
                Optional<Reference> found = resolve(path, beside, file, mention, reading);
                if (found.isPresent()) {
                    references.add(found.get());
                    break;
                }
            }
        }
        return references;
    }

    /** For the files that really lie in the skill. */
    Sieve sieve() {
        List<PackageFiles.Listing> bases = new ArrayList<>();
        if (!home.isEmpty()) {
            roots.forEach(root -> bases.add(files.list(root)));
            bases.add(files.list(TreePaths.parent(home)));
        }
        return new Sieve(bases);
    }

    /** A path, as it is written, that leads from a skill to something that an install brings along. */
    public record Outside(int line, String written, boolean inSkill) {}

    /** The first reference of a file to each such thing. */
    public List<Outside> outside(String path, TextFile file) {
        Set<String> seen = new HashSet<>();
        return in(path, file).stream()
                .filter(found -> !TreePaths.isWithin(found.target(), home)
                        && files.mayTravel(found.target())
                        && seen.add(found.target()))
                .limit(MOST_REPORTED)
                .map(found -> new Outside(
                        file.lineAt(found.mention.start()), found.reading.path(), files.isInSkill(found.target())))
                .toList();
    }

    String pluginRoot() {
        return roots.get(0);
    }

    /** Elsewhere, as in a script, a hook or a sample of an agent's settings, no model is there to find the skill's folder. */
    static boolean isForTheModel(Mention mention) {
        return mention.setting() == Setting.TEXT || mention.setting() == Setting.LINK;
    }

    private Optional<Reference> resolve(
            String file, List<String> beside, TextFile text, Mention mention, Reading reading) {
        String path = reading.path().contains("%") ? Percent.decode(reading.path()) : reading.path();
        if (mention.anchor() == Anchor.PLUGIN) {
            return fromPlugin(file, text, mention, reading, path);
        }
        if (mention.anchor() == Anchor.HOME) {
            return isForTheModel(mention) && !TreePaths.name(file).equalsIgnoreCase("README.md")
                    ? HomePaths.target(mention, path, home, files)
                            .map(target -> new Reference(mention, reading, "", target, ""))
                    : Optional.empty();
        }
        if (mention.setting() == Setting.LOADED
                && mention.anchor() == Anchor.NONE
                && mention.lead().endsWith("*")) {
            // The end of a pattern, as in `allowed-tools`. Made shorter, it would allow more.
            return Optional.empty();
        }
        if (path.startsWith("/")) {
            return mention.setting() == Setting.LINK && !path.startsWith("//")
                    ? first(List.of(""), mention, reading, path).filter(found -> files.isFile(found.target()))
                    : Optional.empty();
        }
        List<String> near = mention.anchor() == Anchor.SKILL ? List.of(home) : beside;
        Optional<Reference> found = first(near, mention, reading, path);
        if (TreePaths.isWithin(TreePaths.normalize(path), "..") || mention.anchor() != Anchor.NONE) {
            return found.filter(reference -> !isAround(reference.target()) && !isUsers(file, reference));
        }
        return (found.isPresent()
                        ? found.filter(reference -> isBeside(reference, path))
                        : fromRoot(file, text, mention, reading, path))
                // Prose that names the skill by its folder would make no sense with a dot in its place.
                .filter(reference ->
                        !reference.target().equals(home) || mention.setting() != Setting.TEXT || path.startsWith("."));
    }

    private Optional<Reference> fromRoot(String file, TextFile text, Mention mention, Reading reading, String path) {
        // A repository's own agents work in it, so their skills' paths from its root are about the project at hand.
        boolean ownAgents = home.startsWith(".");
        return text.kind() != TextFile.Kind.PROSE || TreePaths.depth(TreePaths.normalize(path)) < 2
                ? Optional.empty()
                : first(roots, mention, reading, path)
                        .or(() -> first(List.of(TreePaths.parent(home)), mention, reading, path)
                                .filter(reference -> files.isFile(reference.target())))
                        .filter(reference -> {
                            boolean inSkill = files.isInSkill(reference.target());
                            return (inSkill || (!ownAgents && files.isFile(reference.target())))
                                    && !(isTemplate(file) && !inSkill)
                                    && !UsersProject.isMeantByBare(mention, TreePaths.normalize(path), inSkill);
                        });
    }

    private Optional<Reference> fromPlugin(String file, TextFile text, Mention mention, Reading reading, String path) {
        // Only a shell fills the variable in, and not between single quotes. A script may set any other variable
        // itself.
        boolean filled = text.kind() == TextFile.Kind.PROSE
                || (text.kind() == TextFile.Kind.SHELL
                        && text.text().substring(mention.start(), reading.end()).contains("CLAUDE_")
                        && mention.lead().chars().filter(c -> c == '\'').count() % 2 == 0);
        if (!filled) {
            return Optional.empty();
        }
        if (path.isEmpty()) {
            return mention.setting() != Setting.SAMPLE
                            && ENTERS.matcher(mention.lead()).matches()
                    ? Optional.of(new Reference(mention, reading, roots.get(0), roots.get(0), ""))
                    : Optional.empty();
        }
        return first(roots, mention, reading, path)
                .filter(reference -> !isAround(reference.target()) && !isUsers(file, reference));
    }

    /** Whether a plain path that fits beside its file is meant so. At a root, it could as well be the user's. */
    private boolean isBeside(Reference reference, String path) {
        if (isAround(reference.target())) {
            return false;
        }
        Setting setting = reference.mention.setting();
        if (setting == Setting.LINK || TreePaths.isWithin(reference.target(), home)) {
            return true;
        }
        if (setting == Setting.CODE) {
            return path.startsWith("./");
        }
        return !roots.contains(reference.base)
                || (files.isFile(reference.target())
                        && !UsersProject.isMeantByBare(
                                reference.mention, TreePaths.normalize(path), files.isInSkill(reference.target())));
    }

    private Optional<Reference> first(List<String> bases, Mention mention, Reading reading, String path) {
        for (String base : bases) {
            String joined = TreePaths.normalize(base + "/" + path);
            Optional<String> real = files.real(joined);
            if (real.isPresent()) {
                // A link in the skill is installed as what it leads to.
                String target = TreePaths.isWithin(joined, home) ? joined : real.get();
                return Optional.of(new Reference(mention, reading, base, target, ""));
            }
            if (mention.setting() == Setting.CODE && path.startsWith(".")) {
                for (String ending : IMPLIED) {
                    if (files.isFile(joined + ending)) {
                        return Optional.of(new Reference(mention, reading, base, joined + ending, ending));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private boolean isUsers(String file, Reference reference) {
        String target = reference.target();
        String root = roots.stream()
                .filter(folder -> TreePaths.isWithin(target, folder))
                .findFirst()
                .orElse("");
        return !TreePaths.isWithin(target, home)
                && !files.isInSkill(target)
                && UsersProject.isMeantBy(reference.mention, PackageFiles.relative(root, target), isTemplate(file));
    }

    private boolean isTemplate(String file) {
        return TreePaths.isWithin(file, home)
                && TEMPLATE.matcher(file.substring(home.length())).find();
    }

    /** A folder that holds the skill, as {@code ../} does, names nothing in particular. */
    private boolean isAround(String target) {
        return !target.equals(home) && TreePaths.isWithin(home, target);
    }

    private String real(String path) {
        return files.real(path).orElse(path);
    }
}
