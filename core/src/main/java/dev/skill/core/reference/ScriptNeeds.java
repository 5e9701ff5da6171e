package dev.skill.core.reference;

import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a carried script reaches by a name and not by a path. It is carried to the same place beside the script, so nothing is rewritten.
 *
 * @param paths those that exist, in the script's folder or in one above it
 * @param usesFolder whether it imports a module of the package, or looks up its own place
 */
record ScriptNeeds(Set<String> paths, boolean usesFolder) {
    static final ScriptNeeds NONE = new ScriptNeeds(Set.of(), false);

    private static final Pattern IMPORT = Pattern.compile(
            "^[ \\t]*+(?:from (\\.*+)([\\w.]*+) import \\(?+([\\w, ]*+)|import ([\\w., ]++))", Pattern.MULTILINE);
    private static final Pattern NAME = Pattern.compile("(?:[\"']/?|[)}A-Z\"]/)(\\w[\\w./-]{0,200}+)(?=[\"'\\s$;)]|$)");
    private static final Pattern FINDS_ITSELF =
            Pattern.compile("__file__|__dirname|__dir__|import\\.meta|dirname|BASH_SOURCE|PSScriptRoot|\\$\\{0%");

    /** Looks no higher than {@code root}. */
    static ScriptNeeds of(String script, String text, String root, PackageFiles files) {
        List<String> folders = new ArrayList<>(List.of(TreePaths.parent(script)));
        for (String at = folders.get(0); !at.equals(root) && !at.isEmpty(); ) {
            at = TreePaths.parent(at);
            folders.add(at);
        }
        Set<String> needs = new LinkedHashSet<>();
        // What tells the runtime how to load the script, and which libraries it takes.
        for (String name : script.endsWith(".py")
                ? List.of("__init__.py", "requirements.txt")
                : script.matches(".*\\.[jt]s") ? List.of("package.json") : List.<String>of()) {
            nearest(name.startsWith("_") ? folders.subList(0, 1) : folders, name, files, needs);
        }
        int always = needs.size();
        boolean placed = findsItself(text) || text.contains("PLUGIN_ROOT");
        for (String name : placed ? names(text) : Set.<String>of()) {
            // Above its own folder, a name that every project has is one that the script looks for in the user's.
            nearest(UsersProject.isCommon(name) ? folders.subList(0, 1) : folders, name, files, needs);
        }
        // A folder that it names may be one that it adds to its module path.
        needs.stream().filter(path -> !files.isFile(path)).forEach(folders::add);
        for (Matcher line = IMPORT.matcher(text); line.find(); ) {
            for (String module : modules(line)) {
                if (!module.isEmpty() && !nearest(folders, module + ".py", files, needs)) {
                    nearest(folders, module + "/__init__.py", files, needs);
                }
            }
        }
        return new ScriptNeeds(needs, placed || needs.size() > always);
    }

    static boolean findsItself(String text) {
        return FINDS_ITSELF.matcher(text).find();
    }

    /** What stands in quotes or after a variable, outside comments, and may be a file's name. */
    static Set<String> names(String text) {
        Set<String> names = new LinkedHashSet<>();
        text.lines().filter(line -> !Passing.isComment(line)).forEach(line -> {
            for (Matcher name = NAME.matcher(line); name.find(); ) {
                names.add(name.group(1));
            }
        });
        return names;
    }

    private static List<String> modules(Matcher line) {
        boolean from = line.group(4) == null;
        String parent = from ? line.group(2).replace('.', '/') : "";
        List<String> modules = new ArrayList<>(List.of(parent));
        for (String name : line.group(from ? 3 : 4).split(",")) {
            modules.add(TreePaths.join(parent, name.strip().split(" ")[0].replace('.', '/')));
        }
        return modules;
    }

    private static boolean nearest(List<String> folders, String name, PackageFiles files, Set<String> needs) {
        for (String folder : folders) {
            String path = TreePaths.normalize(folder + "/" + name);
            if (files.real(path).isPresent()) {
                needs.add(path);
                return true;
            }
        }
        return false;
    }
}
