package dev.skill.audit.lint;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.audit.Finding;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Skills on disk that are linted together.
 *
 * @param root the folder from which their paths count
 */
public record LintTarget(Path root, List<AuthoredSkill> skills, Optional<Content> manifest) {
    /** A SKILL.md, a skill's folder, a folder of skills or a package. A folder's links to skills are followed. */
    public static List<LintTarget> at(Path path, Limits limits) {
        if (!Files.exists(path, NOFOLLOW_LINKS)) {
            throw SkillException.refused("not-found", "there is no file or folder `" + path + "`");
        }
        if (Files.isDirectory(path)) {
            return folder(Folders.real(path), limits);
        }
        Path folder = Folders.real(requireNonNull(path.toAbsolutePath().getParent()));
        if (Folders.name(path).equals(Manifest.FILE)) {
            return List.of(new LintTarget(folder, List.of(), Optional.of(Content.of(path))));
        }
        if (!Folders.name(path).equalsIgnoreCase(SkillDocument.FILE)) {
            throw SkillException.refused("not-a-skill", "`" + path + "` is not a SKILL.md, a skill.json or a folder")
                    .hint("name the skill's folder");
        }
        return List.of(read(folder, limits));
    }

    /** The skills that the project's people wrote; for the global project, those in the personal folders of any agent. */
    public static List<LintTarget> of(Project project, Environment environment, Limits limits) {
        if (!project.global()) {
            return List.of(read(project.root(), limits));
        }
        Set<String> installed = new HashSet<>(project.lockOrEmpty().skillNames());
        installed.addAll(PersonalChoices.read(project, environment).links().keySet());
        return Agents.all().stream()
                .flatMap(agent -> agent.personalFolder(environment).stream())
                .distinct()
                .flatMap(folder -> skillFolders(folder, installed::contains))
                .distinct()
                .map(folder -> read(folder, limits))
                .toList();
    }

    /** Their files are named from {@link #root}. */
    public List<Finding> lint(Limits limits) {
        return new Linter(limits).lint(skills, manifest);
    }

    /** Changes files, after which this target is out of date. */
    public List<LintFix> fix(Limits limits) {
        return skills.stream()
                .flatMap(skill -> LintFix.apply(root, skill, limits).stream())
                .toList();
    }

    private static List<LintTarget> folder(Path folder, Limits limits) {
        Stream<Path> linked = Files.exists(folder.resolve(SkillDocument.FILE))
                ? Stream.empty()
                : skillFolders(folder, name -> false).filter(real -> !real.startsWith(folder));
        return Stream.concat(Stream.of(folder), linked)
                .distinct()
                .map(real -> read(real, limits))
                .toList();
    }

    private static Stream<Path> skillFolders(Path folder, Predicate<String> skipped) {
        return Folders.list(folder).stream()
                .filter(entry -> !skipped.test(Folders.name(entry)) && Files.exists(entry.resolve(SkillDocument.FILE)))
                .map(Folders::real);
    }

    private static LintTarget read(Path folder, Limits limits) {
        FileTree own = OwnFiles.in(folder, limits);
        Optional<Content> manifest = own.content(Manifest.FILE);
        List<String> files = SkillFiles.in(own);
        if (isPackage(folder)) {
            // A skill's own manifest does not free its name from a folder that an agent reads.
            boolean bound = folder.getParent() != null
                    && Folders.name(folder.getParent()).equals("skills");
            return new LintTarget(
                    folder,
                    files.stream().map(file -> skill(own, file, folder, bound)).toList(),
                    manifest);
        }
        // A link may lead anywhere in the package around the folder, which is read only for that.
        Path root =
                own.entries().values().stream().anyMatch(Entry.Link.class::isInstance) ? packageAround(folder) : folder;
        Map<String, Entry> entries = new HashMap<>(
                root.equals(folder) ? Map.of() : OwnFiles.in(root, limits).entries());
        String prefix = Folders.relative(root, folder);
        own.entries().forEach((path, entry) -> entries.put(TreePaths.join(prefix, path), entry));
        FileTree tree = FileTree.of(entries);
        return new LintTarget(
                root,
                files.stream()
                        .map(file -> skill(tree, TreePaths.join(prefix, file), root, true))
                        .toList(),
                manifest);
    }

    private static AuthoredSkill skill(FileTree tree, String file, Path root, boolean boundToRoot) {
        return boundToRoot && TreePaths.parent(file).isEmpty()
                ? new AuthoredSkill(tree, file, Optional.of(Folders.name(root)))
                : AuthoredSkill.at(tree, file);
    }

    private static Path packageAround(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(LintTarget::isPackage)
                .findFirst()
                .orElse(folder);
    }

    private static boolean isPackage(Path folder) {
        return Files.exists(folder.resolve(Manifest.FILE)) || Files.exists(folder.resolve(".git"));
    }
}
