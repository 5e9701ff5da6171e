package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Decides which files and which other skills come with a skill, by the rule in the package's comment. */
final class Gathering {
    private static final int MOST_PASSING_FILES = 20;
    private static final int MOST_PASSING_BYTES = 1 << 20;

    /** Why a file is carried, the weakest reason first. */
    private enum Reason {
        /** It lies in a folder that is carried, and nothing shows that it is used. */
        ALONG,
        /** A file that is needed refers to it. */
        NEEDED,
        /** One of the skill's own files does. */
        NAMED
    }

    private final PackageFiles files;
    private final String home;
    private final References references;
    private final Cargo cargo;
    private final Map<String, SkillName> neighbours;
    private final UnaryOperator<Content> keep;
    private final Map<String, Reason> reasons = new HashMap<>();
    private final Map<String, List<Reference>> found = new HashMap<>();
    private final Deque<Map.Entry<String, Reason>> unread = new ArrayDeque<>();
    private final Deque<String> passing = new ArrayDeque<>();
    private final Set<String> folders = new HashSet<>();
    private final SortedMap<String, SkillName> needs = new TreeMap<>();

    Gathering(
            PackageFiles files,
            String home,
            References references,
            Cargo cargo,
            Map<String, SkillName> neighbours,
            UnaryOperator<Content> keep) {
        this.files = files;
        this.home = home;
        this.references = references;
        this.cargo = cargo;
        this.neighbours = neighbours;
        this.keep = keep;
    }

    /** The skills that must be installed too, by their folders. */
    SortedMap<String, SkillName> needs() {
        return needs;
    }

    /** Whether a carried file is there for its own sake. */
    boolean isUsed(String path) {
        return reasons.getOrDefault(path, Reason.ALONG) != Reason.ALONG;
    }

    SharedFile file(String path) {
        return files.share(path, cargo.fileAt(path).orElseThrow().content(), keep);
    }

    /** Those of a file outside the skill. */
    List<Reference> referencesOf(String path) {
        return found.computeIfAbsent(path, any -> {
            SharedFile file = file(path);
            return file.text
                    .map(text -> references.in(path, text, file.mentions))
                    .orElse(List.of());
        });
    }

    /** Takes what one of the skill's own files refers to. {@code forPeople} says that nothing sends the model to that file. */
    void addOwn(String path, List<Reference> own, boolean forPeople) {
        boolean main = path.equals(TreePaths.join(home, SkillDocument.FILE));
        for (Reference reference : own) {
            String target = reference.target();
            // Plugins install apart from each other, so a plain path into another one never led the author's users
            // anywhere.
            boolean ofAnotherPlugin = !TreePaths.isWithin(target, references.pluginRoot()) && files.isInSkill(target);
            if (Passing.isComment(reference.mention)
                    || Passing.isTest(path, home)
                    || (reference.isPlain() && (forPeople || (ofAnotherPlugin && !main)))) {
                passing.add(target);
            } else if (isToCarry(target)) {
                take(target, forPeople ? Reason.ALONG : Reason.NAMED, forPeople);
                addFolderOf(target);
            }
        }
    }

    /** Needs the skill in this folder, to which a script computes its way; false unless it will lie where the script looks. */
    boolean addSibling(String folder) {
        SkillName sibling = neighbours.get(folder);
        if (sibling != null) {
            needs.put(folder, sibling);
        }
        return sibling != null && sibling.text().equals(TreePaths.name(folder));
    }

    /** Takes what the carried files refer to, and so on. */
    void complete() {
        while (!unread.isEmpty()) {
            Map.Entry<String, Reason> next = unread.remove();
            follow(next.getKey(), next.getValue());
        }
        furtherReading().forEach(cargo::take);
    }

    /** A script that uses its folder may pick a file of it by a name that it computes. */
    private void addFolderOf(String script) {
        String folder = TreePaths.parent(script);
        if (!isUsed(script) || TreePaths.isWithin(home, folder) || !file(script).isScript()) {
            return;
        }
        if (scriptNeeds(script).usesFolder() || !referencesOf(script).isEmpty()) {
            take(folder, Reason.ALONG, true);
        } else {
            passing.add(folder);
        }
    }

    private void follow(String path, Reason reason) {
        boolean used = reason != Reason.ALONG && !Passing.isOverview(path, files);
        for (String need : scriptNeeds(path).paths()) {
            boolean ofAnother = files.isInSkill(need) && !files.isInSkill(path) && !files.isFile(need);
            if (!used || ofAnother || Passing.isTest(need, TreePaths.parent(path))) {
                passing.add(need);
            } else if (!TreePaths.isWithin(home, need) && !TreePaths.isWithin(need, home)) {
                take(need, isRunBy(path, need) ? Reason.NEEDED : Reason.ALONG, true);
            }
        }
        for (Reference reference : referencesOf(path)) {
            String target = reference.target();
            if (!used || isPassing(reference, reason)) {
                passing.add(target);
            } else if (isToCarry(target)) {
                take(target, files.isFile(target) ? Reason.NEEDED : Reason.ALONG, true);
                entryPoints(target, reference).forEach(index -> take(index, Reason.NEEDED, true));
            }
        }
    }

    /** A name in quotes is a guess, and a bare word that fits in a folder further up is too poor a one to build on. */
    private boolean isRunBy(String script, String need) {
        return cargo.fileAt(need).isPresent()
                && (TreePaths.parent(need).equals(TreePaths.parent(script))
                        || (TreePaths.name(need).contains(".") && !need.endsWith(".md"))
                        || TreePaths.name(TreePaths.parent(need)).equals("bin"));
    }

    /** What is read first of a folder that a program imports, or a document links to. */
    private List<String> entryPoints(String folder, Reference reference) {
        return files.list(folder).entries().keySet().stream()
                .filter(name -> reference.mention.setting() == Setting.CODE
                        ? name.startsWith("index.") || name.equals("__init__.py")
                        : name.equals("README.md"))
                .sorted()
                .map(name -> TreePaths.join(folder, name))
                .toList();
    }

    private boolean isPassing(Reference reference, Reason reason) {
        Mention mention = reference.mention;
        if (mention.setting() == Setting.CODE) {
            return Passing.isComment(mention);
        }
        return reference.isPlain()
                && (reason != Reason.NAMED
                        || !files.isFile(reference.target())
                        || Passing.isTest(reference.target(), home));
    }

    /** False if it is the skill's own, or another skill's, which is then needed. */
    private boolean isToCarry(String target) {
        if (TreePaths.isWithin(target, home)) {
            return false;
        }
        for (String at = target; !TreePaths.isWithin(home, at); at = TreePaths.parent(at)) {
            SkillName neighbour = neighbours.get(at);
            if (neighbour != null) {
                needs.put(at, neighbour);
                return false;
            }
        }
        return true;
    }

    private void take(String target, Reason reason, boolean guess) {
        if (!files.isFile(target) && !folders.add(reason + target)) {
            return;
        }
        for (String path : cargo.contents(target, guess)) {
            if ((reason == Reason.ALONG && Passing.isTest(path, target)) || !cargo.take(path)) {
                continue;
            }
            Reason now = !path.equals(target) && Passing.isTest(path, TreePaths.parent(target)) ? Reason.ALONG : reason;
            Reason before = reasons.get(path);
            if (before == null || before.compareTo(now) < 0) {
                reasons.put(path, now);
                unread.add(Map.entry(path, now));
            }
        }
    }

    /** All that is mentioned in passing, and all that it refers to, if that is little; otherwise none of it. */
    private Set<String> furtherReading() {
        Set<String> further = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        long bytes = 0;
        while (!passing.isEmpty()) {
            String target = passing.remove();
            if (!seen.add(target) || TreePaths.isWithin(target, home) || files.isInSkill(target)) {
                continue;
            }
            for (String path : cargo.contents(target, true)) {
                if (cargo.has(path) || Passing.isTest(path, target) || !further.add(path)) {
                    continue;
                }
                bytes += cargo.fileAt(path).orElseThrow().content().size();
                if (further.size() > MOST_PASSING_FILES || bytes > MOST_PASSING_BYTES) {
                    return Set.of();
                }
                passing.addAll(scriptNeeds(path).paths());
                referencesOf(path).forEach(reference -> passing.add(reference.target()));
            }
        }
        return further;
    }

    private ScriptNeeds scriptNeeds(String path) {
        return file(path).needs(references.pluginRoot(), files);
    }
}
