package dev.skill.core.reference;

import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Makes one skill whole. Carried files keep their places relative to each other, so a script still finds its neighbours. */
public final class Carrier {
    /** The folder of a skill that stands for its package's root. */
    public static final String FOLDER = "_package";

    private final PackageFiles files;
    private final String home;
    private final SkillName name;
    private final FileTree own;
    private final Map<String, SkillName> neighbours;
    private final Set<String> leftOut;
    private final Limits limits;
    private final References references;
    private final List<Climb> climbs = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** One of the skill's own files, at its path in the skill, that has references. */
    private record Referrer(String inner, boolean executable, TextFile text, List<Reference> references) {}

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
        this.own = own;
        this.neighbours = neighbours;
        this.leftOut = leftOut;
        this.limits = limits;
        this.references = new References(files, home);
    }

    /** {@code keep} fixes a carried file's content before it is read. */
    public Carried carry(UnaryOperator<Content> keep) {
        List<Referrer> referrers = new ArrayList<>();
        Sieve sieve = references.sieve();
        own.files().forEach((inner, file) -> read(inner, file, sieve).ifPresent(referrers::add));
        if (referrers.isEmpty() && climbs.isEmpty()) {
            return new Carried(own, false, Collections.emptySortedMap(), Collections.emptySortedSet(), warnings);
        }
        Cargo cargo = new Cargo(files, home, own, leftOut, limits);
        Gathering gathering = new Gathering(files, home, references, cargo, neighbours, keep);
        referrers.forEach(file ->
                gathering.addOwn(TreePaths.join(home, file.inner()), file.references(), isForPeople(file.inner())));
        Set<String> warned = new HashSet<>();
        for (Climb climb : climbs) {
            if (!climb.sibling(home).map(gathering::addSibling).orElse(false) && warned.add(climb.script())) {
                warnings.add(climb.warning());
            }
        }
        gathering.complete();

        NewPaths paths = new NewPaths(files, home, name, freeFolder(), cargo, gathering.needs());
        Map<String, Entry> changes = new HashMap<>();
        for (Referrer file : referrers) {
            paths.rewritten(TreePaths.join(home, file.inner()), file.text(), file.references())
                    .map(text -> new Entry.File(file.text().encode(text), file.executable()))
                    .ifPresent(entry -> changes.put(file.inner(), entry));
        }
        cargo.taken()
                .forEach((path, file) -> changes.put(
                        paths.carriedAs(path), new Entry.File(carried(path, gathering, paths), file.executable())));
        if (changes.isEmpty()) {
            return new Carried(own, false, gathering.needs(), cargo.lacks(), warnings);
        }
        own.entries().forEach(changes::putIfAbsent);
        PathRules.check(changes.keySet(), limits);
        return new Carried(FileTree.of(changes), true, gathering.needs(), cargo.lacks(), warnings);
    }

    private Optional<Referrer> read(String inner, Entry.File file, Sieve sieve) {
        String path = TreePaths.join(home, inner);
        if (!TextFile.mayBe(path, file.content())) {
            return Optional.empty();
        }
        byte[] bytes = file.content().bytes();
        // What a link leads to is read where it lies, and a path to `skill.md` must follow its new name.
        boolean whole = !files.isFile(path) || !files.isFile(TreePaths.join(home, SkillDocument.FILE));
        BitSet lines = sieve.lines(bytes);
        TextFile text = whole || !lines.isEmpty() ? TextFile.decode(path, bytes).orElse(null) : null;
        if (text == null) {
            return Optional.empty();
        }
        List<Mention> mentions = whole ? references.mentions(path, text) : Mentions.in(text, false, lines::get);
        List<Reference> found = references.in(path, text, mentions);
        warnings.addAll(new Unrepairable(files, home).inOwn(path, text, mentions));
        climbs.addAll(Climb.in(path, text, found, home, files));
        return found.isEmpty() ? Optional.empty() : Optional.of(new Referrer(inner, file.executable(), text, found));
    }

    private boolean isForPeople(String inner) {
        return Passing.isOverviewOfSkill(inner)
                && own.content(SkillDocument.FILE)
                        .filter(main -> main.text().contains(inner))
                        .isEmpty();
    }

    private Content carried(String path, Gathering gathering, NewPaths paths) {
        SharedFile file = gathering.file(path);
        if (file.text.isEmpty()) {
            return file.content;
        }
        if (gathering.isUsed(path)) {
            new Unrepairable(files, home).inCarried(path, file.text.get()).ifPresent(warnings::add);
        }
        return paths.rewritten(path, file.text.get(), gathering.referencesOf(path))
                .map(file::rewrittenAs)
                .orElse(file.content);
    }

    private String freeFolder() {
        String free = FOLDER;
        while (own.entries().containsKey(free) || !own.within(free).isEmpty()) {
            free += "_";
        }
        return free;
    }
}
