package dev.skill.operations.plugin;

import dev.skill.audit.accept.Subject;
import dev.skill.audit.content.Scanner;
import dev.skill.client.SourceSettings;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.tree.UserFiles;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginFormat;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.resolver.Fetched;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The files of {@code .agents/packages/PACKAGE}. */
public record PluginFolder(FileTree files, Fingerprint fingerprint) {
    /** What git or an agent would act on, were it in the project. */
    private static final Pattern NEVER = Pattern.compile(
            "(?i)(.*/)?(\\.git(/.*|ignore|attributes|modules)?|(CLAUDE|AGENTS|GEMINI)\\.md)|\\.github/workflows/.*");

    private static final Pattern PAPERS = Pattern.compile("(?i)(LICEN[CS]E|NOTICE)[^/]*|(\\.[\\w-]+/)?plugin\\.json");

    private PluginFolder(FileTree files) {
        this(files, Fingerprint.of(files));
    }

    /**
     * Skills and commands are in the store, and come here as well only if something may read them here. Where nothing
     * reads the folder and it would be a whole repository, it holds just the parts.
     *
     * @param read whether a text, hook or server of the plugin may lead into the folder
     */
    static PluginFolder of(Plugin plugin, List<LockedPart> parts, boolean read, SourceSettings settings) {
        PluginContents contents = plugin.contents();
        Set<String> generated = parts.stream()
                .filter(part -> part.kind().isGenerated())
                .map(LockedPart::path)
                .collect(Collectors.toSet());
        List<String> stored = contents.parts().stream()
                .filter(part -> part.kind().isInStore())
                .map(LockedPart::path)
                .toList();
        List<String> skills =
                SkillFiles.in(contents.files()).stream().map(TreePaths::parent).toList();
        boolean repository =
                contents.manifest().sharesRoot() || contents.manifest().format() == PluginFormat.PACKAGE;
        return take(contents.files(), settings, path -> {
            if (generated.contains(path) || PAPERS.matcher(path).matches()) {
                return true;
            }
            if (path.equals(PluginManifest.ENTRY) || NEVER.matcher(path).matches()) {
                return false;
            }
            return read || !(repository || isInAny(path, stored) || isInAny(path, skills));
        });
    }

    /** The locked files as the package has them now; their hash is for the caller to check. */
    public static PluginFolder from(Fetched fetched, LockedComponents locked, SourceSettings settings) {
        NavigableSet<String> paths = new TreeSet<>(locked.files().files().keySet());
        FileTree tree = Plugins.contents(fetched, settings.limits())
                .map(PluginContents::files)
                .orElse(fetched.files());
        return take(
                tree,
                settings,
                path -> paths.contains(path)
                        || !paths.subSet(path + '/', path + (char) ('/' + 1)).isEmpty());
    }

    /** The folder as it is on disk, without the user's own files; it may be missing or edited. */
    public static PluginFolder installed(
            Project project, Environment environment, PackageName name, LockedComponents locked, Limits limits) {
        Path folder = project.folderOf(name);
        return new PluginFolder(
                Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                        ? locked.files()
                                .withModes(FolderReader.read(
                                        folder, limits, UserFiles.orLitter(folder, environment, locked.files())))
                        : FileTree.EMPTY);
    }

    public boolean isAsIn(LockedComponents locked) {
        return fingerprint.hash().equals(locked.files().hash());
    }

    /** Scans all but the skills and commands, which are scanned as they are in the store. {@code shown} goes before paths. */
    public Subject scan(PackageName name, List<LockedPart> parts, String shown) {
        List<String> stored = parts.stream()
                .filter(part -> part.kind().isInStore())
                .map(LockedPart::path)
                .toList();
        return new Subject(
                name.text(),
                shown,
                fingerprint.hash(),
                Scanner.scan(name.text(), files.without(path -> isInAny(path, stored))));
    }

    private static PluginFolder take(FileTree tree, SourceSettings settings, Predicate<String> wanted) {
        FileTree chosen = tree.without(wanted.negate());
        chosen.expect("");
        // A link may lead to a file that is not wanted under its own name.
        FileTree reachable = chosen.files().size() == chosen.entries().size()
                ? chosen
                : tree.without(path -> tree.content(path).isEmpty() && !wanted.test(path));
        Map<String, Entry> files = new HashMap<>();
        Extraction.of(reachable, "", PluginContents.forWholePackage(settings.limits()), settings.reporter()::warn)
                .files()
                .forEach((path, file) -> {
                    if (wanted.test(path)) {
                        files.put(path, new Entry.File(settings.spool().keep(file.content()), file.executable()));
                    }
                });
        return new PluginFolder(FileTree.of(files));
    }

    private static boolean isInAny(String path, List<String> folders) {
        return folders.stream().anyMatch(folder -> TreePaths.isWithin(path, folder));
    }
}
