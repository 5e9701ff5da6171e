package dev.skill.operations.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.accept.Subject;
import dev.skill.audit.content.Scanner;
import dev.skill.client.SourceSettings;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Scans the skills of a folder as they lie, also those that no agent would load or that could not be installed. */
record FolderAudit(Project project, SourceSettings settings, Evidence evidence) {
    /** A folder, the skill of a SKILL.md, or any other file by itself. */
    void auditPath(Path path, BiPredicate<String, String> wanted) {
        if (Files.isDirectory(path)) {
            audit(path, skipped -> false, wanted);
        } else if (Folders.name(path).equalsIgnoreCase(SkillDocument.FILE)) {
            audit(requireNonNull(path.getParent()), skipped -> false, wanted);
        } else {
            auditFile(Folders.real(path));
        }
    }

    /** Every skill that is {@code wanted} by its name or path; and the commands, if the folder is a package. */
    void audit(Path folder, Predicate<String> skipped, BiPredicate<String, String> wanted) {
        Path root = Folders.real(folder);
        FileTree tree = FolderReader.readPackage(root, settings.limits(), skipped);
        List<String> files = SkillFiles.in(tree);
        CarriedFiles carried = new CarriedFiles(tree, Folders.name(root), settings);
        List<Optional<Subject>> skills =
                Parallel.map(files, file -> skill(root, tree, carried, file, shown(root), wanted));
        for (int i = 0; i < files.size(); i++) {
            String path = TreePaths.parent(files.get(i));
            skills.get(i).ifPresent(skill -> add(skill, tree, path));
        }
        tree.entries().forEach((path, entry) -> {
            // An agent's folder is often nothing but links to skills that lie elsewhere.
            if (entry instanceof Entry.Link
                    && files.stream().noneMatch(file -> TreePaths.isWithin(path, TreePaths.parent(file)))
                    && holdsSkill(root.resolve(path))
                    && !Folders.real(root.resolve(path)).startsWith(root)) {
                auditOne(root.resolve(path), wanted);
            }
        });
        if (tree.content(Manifest.FILE).isPresent()) {
            evidence.attempt("commands", "`" + shown(root.resolve(Manifest.FILE)) + "`", () -> {
                PackageInfo info = PackageInfo.read(tree, settings.limits());
                Subject.ofCommands(
                                info.name().map(PackageName::text).orElse(Folders.name(root)),
                                shown(root),
                                info.commands(),
                                tree)
                        .forEach(evidence::add);
            });
        }
    }

    /** A folder that is one skill. Nothing in it is passed over, since an agent can reach all of it. */
    void auditOne(Path folder, BiPredicate<String, String> wanted) {
        FileTree tree = FolderReader.read(
                Folders.real(folder),
                settings.limits(),
                path -> path.equals(".git") || TreePaths.name(path).equals(".DS_Store"));
        skill(
                        folder,
                        tree,
                        new CarriedFiles(tree, Folders.name(folder), settings),
                        SkillFiles.at(tree, "").orElse(SkillDocument.FILE),
                        shown(folder),
                        wanted)
                .ifPresent(skill -> add(skill, tree, ""));
    }

    private void add(Subject skill, FileTree tree, String path) {
        evidence.addSkill(skill);
        evidence.authors(settings.limits()).audit(skill, tree, path);
    }

    private void auditFile(Path file) {
        FileTree tree = FileTree.of(Map.of(Folders.name(file), new Entry.File(Content.of(file), false)));
        evidence.addSkill(new Subject(
                Folders.name(file),
                shown(requireNonNull(file.getParent())),
                Fingerprint.of(tree).hash(),
                Scanner.scan(Folders.name(file), tree)));
    }

    static boolean holdsSkill(Path folder) {
        return Files.isRegularFile(folder.resolve(SkillDocument.FILE));
    }

    /** From the project's root, which is where code scanning services count from. */
    String shown(Path path) {

        return path.equals(project.root()) ? "" : project.display(path).replace(java.io.File.separatorChar, '/');
    }

    /** Its own files are scanned unrepaired, so that lines are right, but hashed as an install would, so that one acceptance serves both. */
    private Optional<Subject> skill(
            Path root,
            FileTree tree,
            CarriedFiles carried,
            String file,
            String shown,
            BiPredicate<String, String> wanted) {
        String path = TreePaths.parent(file);
        String name = Folders.name(root.resolve(path));
        FileTree files = tree.subtree(path);
        FileTree own = files;
        FileTree hashed = files;
        Map<String, Entry> added = Map.of();
        try {
            FoundSkill found = FoundSkill.read(tree, file, name, settings.limits());
            name = found.name().text();
            Skill alone = found.load(tree, found.name(), settings.limits(), settings.spool());
            own = alone.files();
            hashed = own;
            files = Extraction.of(tree, path, settings.limits(), warning -> {});
            if (wanted.test(name, path)) {
                hashed = carried.installed(alone);
                added = CarriedFiles.added(own, hashed);
            }
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            settings.reporter().debug("`" + file + "` could not be installed: " + e.getMessage());
        }
        if (!wanted.test(name, path)) {
            return Optional.empty();
        }
        String main = TreePaths.name(file);
        Path linked = root.resolve(file);
        if (files.entries().get(main) instanceof Entry.Link && Files.isRegularFile(linked)) {
            files = files.with(main, new Entry.File(Content.of(linked), false));
            own = files;
            hashed = files;
        }
        Map<String, Entry> scanned = new HashMap<>(files.entries());
        scanned.putAll(added);
        String hash = Fingerprint.of(hashed).hash();
        return Optional.of(new Subject(
                name,
                path.isEmpty() ? shown : TreePaths.join(shown, path),
                hash,
                own.equals(hashed) ? hash : Fingerprint.of(own).hash(),
                carried.placed(Scanner.scan(name, FileTree.of(scanned)), added, path)));
    }
}
