package dev.skill.core.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a reference may lead to in a package. Its skills share one, which lists each folder and reads each file at most once. */
public final class PackageFiles {
    /** Secrets, what tools install, and files that would change what git or a packer makes of the skill. */
    private static final Pattern NEVER = Pattern.compile(
            "(?i)\\.env(\\.(?!example|sample|template).*)?|\\.(npm|net|pypi)rc"
                    + "|\\.git(ignore|attributes|modules)?|\\.npmignore|node_modules|\\.?venv|__pycache__|\\.DS_Store|skill\\.lock");

    private static final Pattern NAME = Pattern.compile("(?m)^name:[ \"']*+([\\w-]++)");
    private static final int FRONTMATTER_BYTES = 4096;

    private final FileTree tree;
    private final Memo<String, String> names = new Memo<>();
    private final Map<String, Listing> listings = new ConcurrentHashMap<>();
    private final Map<String, Boolean> travels = new ConcurrentHashMap<>();
    private final Memo<String, SharedFile> shared = new Memo<>();

    public PackageFiles(FileTree tree) {
        this.tree = tree;
    }

    /** What lies directly in a folder, by name, and whether any name is not ASCII. */
    record Listing(Map<String, Entry> entries, Set<String> folders, boolean beyondAscii) {
        boolean leadsOn(String name) {
            return folders.contains(name) || entries.get(name) instanceof Entry.Link;
        }
    }

    FileTree tree() {
        return tree;
    }

    Listing list(String folder) {
        Listing known = listings.get(folder);
        return known != null ? known : listings.computeIfAbsent(folder, this::read);
    }

    /** Steps over the contents of each inner folder, so a huge repository costs no more than what is looked at. */
    private Listing read(String folder) {
        NavigableMap<String, Entry> within = tree.within(folder);
        int skip = folder.isEmpty() ? 0 : folder.length() + 1;
        Map<String, Entry> entries = new HashMap<>();
        Set<String> folders = new HashSet<>();
        boolean beyondAscii = false;
        for (var next = within.firstEntry(); next != null; ) {
            String path = next.getKey();
            int slash = path.indexOf('/', skip);
            String name = path.substring(skip, slash < 0 ? path.length() : slash);
            beyondAscii |= name.getBytes(UTF_8).length != name.length();
            if (slash < 0) {
                entries.put(name, next.getValue());
                next = within.higherEntry(path);
            } else {
                folders.add(name);
                next = within.ceilingEntry(path.substring(0, slash) + (char) ('/' + 1));
            }
        }
        return new Listing(entries, folders, beyondAscii);
    }

    /** The file or folder at this normal path, with links followed; nothing if there is none, or a link leaves the package. */
    Optional<String> real(String path) {
        Listing listing = list("");
        for (int start = 0; start < path.length(); ) {
            int slash = path.indexOf('/', start);
            String name = path.substring(start, slash < 0 ? path.length() : slash);
            Entry entry = listing.entries().get(name);
            if (entry instanceof Entry.Link) {
                return throughLinks(path);
            }
            if (!listing.folders().contains(name) && !(slash < 0 && entry instanceof Entry.File)) {
                return Optional.empty();
            }
            if (slash < 0) {
                break;
            }
            listing = list(path.substring(0, slash));
            start = slash + 1;
        }
        return Optional.of(path);
    }

    private Optional<String> throughLinks(String path) {
        try {
            return Optional.of(Links.follow(tree, path))
                    .filter(real -> isFile(real) || !tree.within(real).isEmpty());
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.empty();
        }
    }

    boolean isFile(String path) {
        return file(path).isPresent();
    }

    Optional<Entry.File> file(String path) {
        return list(TreePaths.parent(path)).entries().get(TreePaths.name(path)) instanceof Entry.File file
                ? Optional.of(file)
                : Optional.empty();
    }

    /** The name that the SKILL.md in this folder gives, as it is written; empty if there is none. */
    String declaredName(String folder) {
        return names.get(
                folder,
                () -> file(TreePaths.join(folder, "SKILL.md"))
                        .map(file -> NAME.matcher(new String(file.content().head(FRONTMATTER_BYTES), UTF_8)))
                        .filter(Matcher::find)
                        .map(line -> line.group(1))
                        .orElse(""));
    }

    /** {@code keep} fixes the content before it is read. */
    SharedFile share(String path, Content content, UnaryOperator<Content> keep) {
        return shared.get(path, () -> new SharedFile(path, keep.apply(content)));
    }

    boolean mayTravel(String path) {
        for (String name : path.split("/")) {
            if (!travels.computeIfAbsent(
                    name,
                    any -> !NEVER.matcher(name).matches()
                            && PathRules.fault(name).isEmpty())) {
                return false;
            }
        }
        return true;
    }

    /** Whether it lies in a skill other than one that is the whole package. */
    boolean isInSkill(String path) {
        for (String at = path; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (list(at).entries().containsKey("SKILL.md")) {
                return true;
            }
        }
        return false;
    }

    /** What may be the root of the skill's plugin, the nearest first, and the package's root last. */
    List<String> rootsOf(String skill) {
        List<String> roots = new ArrayList<>();
        for (String at = skill; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (list(at).folders().contains(".claude-plugin") || TreePaths.isWithin(skill, at + "/skills")) {
                roots.add(at);
            }
        }
        roots.add("");
        return roots;
    }

    /** The path that leads from a folder to a target. */
    static String relative(String folder, String target) {
        String common = folder;
        while (!TreePaths.isWithin(target, common)) {
            common = TreePaths.parent(common);
        }
        String path = TreePaths.normalize(
                "../".repeat(TreePaths.depth(folder) - TreePaths.depth(common)) + target.substring(common.length()));
        return path.isEmpty() ? "." : path;
    }
}
