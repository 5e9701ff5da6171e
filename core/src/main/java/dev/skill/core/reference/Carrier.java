package dev.skill.core.reference;

import dev.skill.core.Limits;
import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Percent;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Makes one skill whole. Carried files keep their places relative to each other, so a script still finds its neighbours.
 * A new path climbs no higher than the folder of skills, which is all that the store and each agent's folder have in common.
 */
public final class Carrier {
    /** The folder of a skill that stands for its package's root. */
    public static final String FOLDER = "_package";

    /** Agents load files of these names wherever they find them. */
    private static final Pattern LOADED = Pattern.compile("(?i)(^|/)(skill|agents|claude|gemini)(\\.md)$");

    private final PackageFiles files;
    private final String home;
    private final SkillName name;
    private final Map<String, SkillName> neighbours;
    private final Limits limits;
    private final References references;
    private final FileTree own;
    private final Cargo cargo;
    private final String folder;
    private final SortedMap<String, SkillName> needs = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * @param home the skill's folder in the package
     * @param own its files, as they would be installed alone
     * @param neighbours the skills that can be installed beside it, by their folders. The result is the same for any part of
     *     them that includes its {@link Carried#needs}, so a lock need record only those
     * @param leftOut the folders of skills that the user does not want, of which nothing is carried. Likewise, a lock need
     *     record only the {@link Carried#lacks}
     */
    public Carrier(
            PackageFiles files,
            String home,
            SkillName name,
            FileTree own,
            Map<String, SkillName> neighbours,
            Set<String> leftOut,
            Limits limits) {
        this.files = files;
        this.home = home;
        this.name = name;
        this.neighbours = neighbours;
        this.limits = limits;
        this.references = new References(files, home);
        this.own = own;
        this.cargo = new Cargo(files, home, own.files(), leftOut, limits);
        String free = FOLDER;
        while (own.entries().containsKey(free) || !own.within(free).isEmpty()) {
            free += "_";
        }
        this.folder = free;
    }

    /** {@code keep} fixes a carried file's content before it is read. */
    public Carried carry(UnaryOperator<Content> keep) {
        Map<String, Entry> changes = new HashMap<>();
        Sieve sieve = references.sieve();
        own.files()
                .forEach((inner, file) -> ownRepaired(TreePaths.join(home, inner), file.content(), sieve)
                        .ifPresent(content -> changes.put(inner, new Entry.File(content, file.executable()))));
        for (var next = cargo.next(); next.isPresent(); next = cargo.next()) {
            String path = next.get().getKey();
            Entry.File file = next.get().getValue();
            Content content = carriedRepaired(path, files.share(path, file.content(), keep));
            changes.put(carriedAs(path), new Entry.File(content, file.executable()));
        }
        if (changes.isEmpty()) {
            return new Carried(own, false, needs, cargo.lacks(), warnings);
        }
        own.entries().forEach(changes::putIfAbsent);
        PathRules.check(changes.keySet(), limits);
        return new Carried(FileTree.of(changes), true, needs, cargo.lacks(), warnings);
    }

    private Optional<Content> ownRepaired(String path, Content content, Sieve sieve) {
        if (!TextFile.mayBe(path, content)) {
            return Optional.empty();
        }
        byte[] bytes = content.bytes();
        String main = TreePaths.join(home, SkillDocument.FILE);
        // What a link leads to is read where it lies, and a path to `skill.md` must follow its new name.
        boolean whole = !files.isFile(path) || !files.isFile(main);
        BitSet lines = sieve.lines(bytes);
        TextFile text = whole || !lines.isEmpty() ? TextFile.decode(path, bytes).orElse(null) : null;
        if (text == null) {
            return Optional.empty();
        }
        List<Mention> mentions = whole ? references.mentions(path, text) : Mentions.in(text, false, lines::get);
        if (path.equals(main)) {
            List<String> leaving = references.leavingPackage(mentions);
            if (!leaving.isEmpty()) {
                warnings.add("`" + path + "` links to " + Words.quoted(leaving, 2) + ", outside the package; if that is"
                        + " in the same repository, install the whole repository with `--skill`");
            }
        }
        return rewritten(path, text, references.in(path, text, mentions)).map(text::encode);
    }

    private Content carriedRepaired(String path, SharedFile file) {
        if (file.text.filter(TextFile::isScript).isPresent()) {
            file.needs(files.rootsOf(home).get(0), files).stream()
                    .filter(need -> !TreePaths.isWithin(home, need) && !isOwn(need))
                    .forEach(need -> cargo.take(need, true));
        }
        return file.text
                .flatMap(text -> rewritten(path, text, references.in(path, text, file.mentions)))
                .map(file::rewrittenAs)
                .orElse(file.content);
    }

    private Optional<String> rewritten(String path, TextFile text, List<Reference> found) {
        return Optional.of(Reference.rewrite(text.text(), found, reference -> follow(path, text, reference)))
                .filter(changed -> !changed.equals(text.text()));
    }

    /** Sees that the target is installed, and gives the new path to it unless the old one still leads there. */
    private Optional<String> follow(String file, TextFile text, Reference reference) {
        Optional<String> placed = place(file, reference);
        if (placed.isEmpty()) {
            return Optional.empty();
        }
        String written = reference.reading.path();
        Anchor anchor = reference.mention.anchor();
        if (reference.target().equals(home)
                && anchor == Anchor.NONE
                && reference.mention.setting() == Setting.TEXT
                && !written.startsWith(".")) {
            // Prose that names the skill by its folder would make no sense with a dot in its place.
            return Optional.empty();
        }
        String here = TreePaths.parent(installed(file));
        boolean fromSkill = reference.base.equals(home) && !home.equals(TreePaths.parent(file));
        String base = fromSkill ? name.text() : here;
        String old = TreePaths.normalize(Percent.decode(written) + reference.implied);
        // The second is how a project's store is named from the project's root.
        if (anchor != Anchor.PLUGIN
                && !written.startsWith("/")
                && (TreePaths.normalize(base + "/" + old).equals(placed.get())
                        || old.equals(".agents/skills/" + placed.get()))) {
            return Optional.empty();
        }
        if (reference.keepsVariable()) {
            return Optional.of(PackageFiles.relative(base, placed.get()));
        }
        if (text.kind() != TextFile.Kind.PROSE) {
            String path = PackageFiles.relative(anchor == Anchor.PLUGIN ? here : base, placed.get());
            String start = anchor == Anchor.PLUGIN ? "$(dirname \"${BASH_SOURCE:-$0}\")/" : "./";
            return Optional.of(anchor != Anchor.PLUGIN && path.startsWith("..") ? path : start + path);
        }
        if (anchor == Anchor.PLUGIN && reference.mention.setting() == Setting.LOADED) {
            return Optional.of("${CLAUDE_SKILL_DIR}/" + PackageFiles.relative(name.text(), placed.get()));
        }
        String path = PackageFiles.relative(here, placed.get());
        // An import that does not start with a dot would name a library.
        boolean imported = reference.mention.setting() == Setting.SAMPLE && !path.startsWith(".");
        return Optional.of(imported ? "./" + path : path);
    }

    /** Where the target will be, from the folder of skills; nothing if it cannot travel. */
    private Optional<String> place(String file, Reference reference) {
        String target = reference.target();
        if (isOwn(target) || cargo.has(target)) {
            return Optional.of(installed(target));
        }
        for (String at = target; !TreePaths.isWithin(home, at); at = TreePaths.parent(at)) {
            SkillName neighbour = neighbours.get(at);
            if (neighbour != null) {
                needs.put(at, neighbour);
                return Optional.of(within(neighbour, at, target));
            }
        }
        if (!cargo.take(target, !isOwn(file))) {
            return Optional.empty();
        }
        String around = TreePaths.parent(target);
        if (isOwn(file) && !TreePaths.isWithin(home, around) && isScript(target)) {
            cargo.take(around, true);
        }
        return Optional.of(installed(target));
    }

    private boolean isScript(String path) {
        return files.tree()
                .content(path)
                .flatMap(content -> TextFile.read(path, content))
                .filter(TextFile::isScript)
                .isPresent();
    }

    private boolean isOwn(String path) {
        return TreePaths.isWithin(path, home);
    }

    private String installed(String path) {
        return isOwn(path) ? within(name, home, path) : name + "/" + carriedAs(path);
    }

    private String carriedAs(String path) {
        return TreePaths.join(folder, LOADED.matcher(path).replaceFirst("$1$2.carried$3"));
    }

    private static String within(SkillName skill, String skillFolder, String path) {
        String inner = PackageFiles.relative(skillFolder, path);
        return TreePaths.normalize(
                skill + "/" + (inner.equalsIgnoreCase(SkillDocument.FILE) ? SkillDocument.FILE : inner));
    }
}
