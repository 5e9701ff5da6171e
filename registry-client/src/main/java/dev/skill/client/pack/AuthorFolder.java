package dev.skill.client.pack;

import dev.skill.agents.Agents;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.glob.PathPatterns;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The files of a folder that belong to its package, none of them read yet.
 *
 * @param manifest empty if the folder has none
 * @param listed the patterns of the manifest's {@code files}
 */
public record AuthorFolder(Path path, Manifest manifest, FileTree files, Optional<PathPatterns> listed) {
    /** What describes a package, and so is packed whatever {@code files} says. */
    static final Pattern PAPERS = Pattern.compile("(?i)(readme|licen[cs]e|copying|notice|changelog)([.-][^/]*)?");

    static final String PACKAGE_JSON = "package.json";

    private static final Pattern NEVER = Pattern.compile(
            "node_modules|\\.npmrc|\\.npmignore|\\.hg|\\.svn|\\.venv|npm-debug\\.log|.*\\.orig|\\..*\\.sw[a-p]");
    /** What `publish --site` wrote. */
    private static final Pattern SITE = Pattern.compile("(.*/)?\\.well-known/(agent-)?skills");

    private static final Set<String> PROJECT_FILES = Set.of(
            ".agents", Lock.FILE, "skills-lock.json", ".mcp.json", ".gitignore", ".gitattributes", ".idea", ".vscode");

    static AuthorFolder read(Path folder, Limits limits) {
        if (!Files.isDirectory(folder)) {
            throw SkillException.refused("no-folder", "there is no folder `" + folder + "`")
                    .hint("name the folder that holds the SKILL.md");
        }
        Manifest manifest = TextFiles.readIfExists(folder.resolve(Manifest.FILE))
                .map(text -> Manifest.parse(text, Manifest.FILE))
                .orElseGet(Manifest::empty);
        Optional<PathPatterns> listed = Optional.of(manifest.field("files"))
                .filter(JsonValue::isPresent)
                .map(field -> new PathPatterns(field.strings(), true));
        Set<String> own = new HashSet<>(PROJECT_FILES);
        Agents.hiddenFolders().forEach(hidden -> own.add(hidden.split("/")[0]));
        Map<String, PathPatterns> ignoreFiles = new HashMap<>();
        FileTree all = FolderReader.readPackage(
                folder,
                limits,
                path -> own.contains(path)
                        || NEVER.matcher(TreePaths.name(path)).matches()
                        || SITE.matcher(path).matches()
                        || isOurOutput(folder.resolve(path))
                        || (!isDescriptor(path) && isIgnored(folder, path, listed.isPresent(), ignoreFiles)));
        return new AuthorFolder(
                folder,
                manifest,
                all.without(path -> isAgentLink(all, path)
                        || !(isDescriptor(path)
                                || listed.map(patterns ->
                                                patterns.verdictWithin(path).orElse(false))
                                        .orElse(true))),
                listed);
    }

    /** A JSON file of another tool; absent unless it holds an object. */
    Optional<JsonValue> foreign(String file) {
        return files.content(file)
                .map(content -> Json.parse(content.bytes(), file))
                .filter(JsonValue::isObject);
    }

    /** A registry's folder, with its tokens and its signing key, or an artifact's in a Maven repository that was published to. */
    private static boolean isOurOutput(Path path) {
        return Files.exists(path.resolve("skill-registry.json"))
                || Files.exists(path.resolve("maven-metadata.xml.sha512"));
    }

    /** Whether the file is part of a package whatever {@code files} says. */
    public static boolean isDescriptor(String path) {
        return path.equalsIgnoreCase(SkillDocument.FILE)
                || path.equals(Manifest.FILE)
                || path.equals(PACKAGE_JSON)
                || PackageInfo.PLUGIN_FILES.contains(path)
                || PAPERS.matcher(path).matches();
    }

    /** Some agents keep their skills in a folder that is not hidden, such as {@code skills}. */
    private static boolean isAgentLink(FileTree tree, String path) {
        return tree.entries().get(path) instanceof Entry.Link link
                && TreePaths.isWithin(
                        TreePaths.normalize(TreePaths.join(TreePaths.parent(path), link.target())), Agents.STORE);
    }

    /** The nearest ignore file that has an opinion decides. As in npm, {@code files} takes the place of the top one. */
    private static boolean isIgnored(Path root, String path, boolean listed, Map<String, PathPatterns> ignoreFiles) {
        for (String at = path; !at.isEmpty(); ) {
            at = TreePaths.parent(at);
            PathPatterns patterns = ignoreFiles.computeIfAbsent(at, folder -> ignoreFile(root.resolve(folder)));
            Optional<Boolean> verdict = at.isEmpty() && listed
                    ? Optional.empty()
                    : patterns.verdict(
                            path.substring(at.isEmpty() ? 0 : at.length() + 1),
                            () -> Files.isDirectory(root.resolve(path)));
            if (verdict.isPresent()) {
                return verdict.get();
            }
        }
        return false;
    }

    private static PathPatterns ignoreFile(Path folder) {
        String text = TextFiles.readIfExists(folder.resolve(".npmignore"))
                .or(() -> TextFiles.readIfExists(folder.resolve(".gitignore")))
                .orElse("");
        return new PathPatterns(text.lines().toList(), false);
    }
}
