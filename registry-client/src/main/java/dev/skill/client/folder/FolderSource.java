package dev.skill.client.folder;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agents;
import dev.skill.client.SourceSettings;
import dev.skill.core.Digest;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.IgnoredFiles;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A folder has one release, itself as it is now, and no pin. An archive is pinned by its digest. */
public final class FolderSource implements Source {
    private final Project project;
    private final SourceSettings settings;
    private final Memo<Origin, Fetched> packages = new Memo<>();

    public FolderSource(Project project, SourceSettings settings) {
        this.project = project;
        this.settings = settings;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        return List.of(Candidate.of(current(spec.origin()).release()));
    }

    @Override
    public Fetched fetch(Release release) {
        Fetched current = current(release.origin());
        Digest pinned = release.digest();
        Digest found = current.release().digest();
        if (pinned != null && !pinned.equals(found)) {
            throw SkillException.refused("integrity", "`" + release.origin() + "` is not the archive that was locked")
                    .detail("expected  " + pinned)
                    .detail("found     " + (found == null ? "a folder" : found))
                    .hint("if the change is meant, take it with ", command("update"));
        }
        return current;
    }

    /** A lock may hold files that git ignores, and gets them again. */
    @Override
    public Fetched restore(LockedPackage locked) {
        Fetched current = fetch(locked.release());
        NavigableSet<String> missing = new TreeSet<>();
        locked.skills()
                .values()
                .forEach(skill -> skill.fingerprint().files().keySet().stream()
                        .map(file -> TreePaths.join(skill.path(), file))
                        .filter(path -> !current.files().entries().containsKey(path))
                        .forEach(missing::add));
        return missing.isEmpty() || !current.release().isFolder()
                ? current
                : folder(
                        current.release().origin(), pathOf(locked.origin()), path -> IgnoredFiles.holds(missing, path));
    }

    private Path pathOf(Origin origin) {
        LocalOrigin local = (LocalOrigin) origin;
        return (local.isInHome()
                        ? settings.environment()
                                .home()
                                .resolve("." + local.path().substring(1))
                        : project.base().resolve(local.path()))
                .normalize();
    }

    private Fetched current(Origin origin) {
        return packages.get(origin, () -> {
            Path path = pathOf(origin);
            if (!Files.exists(path)) {
                SkillException missing =
                        SkillException.refused(NOT_FOUND, "there is no folder or archive `" + path + "`");
                project.manifestOrEmpty().allDependencies().stream()
                        .filter(listed -> listed.spec().origin().equals(origin))
                        .forEach(listed -> missing.hint(
                                "if it has moved, run ",
                                command("install NEW-PATH"),
                                "; if it is gone, ",
                                command("remove " + listed.name())));
                throw missing;
            }
            Origin relative = LocalOrigin.relative(project.base(), path).origin();
            return Files.isDirectory(path) ? folder(relative, path, file -> false) : archive(relative, path);
        });
    }

    /** Without what git ignores, unless that is {@code locked}. */
    private Fetched folder(Origin origin, Path folder, Predicate<String> locked) {
        Path real = Folders.real(folder);
        Path store = Folders.real(project.store());
        if (real.startsWith(store)) {
            throw SkillException.refused(
                            "source-in-store",
                            "`" + project.display(folder) + "` is in the store, where packages are installed to")
                    .hint(
                            command("install"),
                            " links a skill that is written there; to make it a package, move it out first");
        }
        if (Files.isRegularFile(real.resolve("HEAD"))
                && Files.isDirectory(real.resolve("objects"))
                && !Files.exists(real.resolve(SkillDocument.FILE))) {
            throw SkillException.refused(
                            "no-skills",
                            "`" + project.display(folder) + "` is a bare git repository, not a folder of skills")
                    .hint("name it as `git+file://" + real + "`");
        }
        Set<Path> managed = real.equals(project.base()) || store.startsWith(real) ? managedPaths(store) : Set.of();
        IgnoredFiles ignored = new IgnoredFiles(real, settings.environment());
        FileTree files = FolderReader.readPackage(
                real,
                settings.limits(),
                path -> (!managed.isEmpty() && managed.contains(real.resolve(path)))
                        || (ignored.test(path) && !locked.test(path)));
        PackageInfo info = PackageInfo.read(
                real.equals(project.base()) ? files.without(Manifest.FILE::equals) : files, settings.limits(), origin);
        return new Fetched(new Release(origin, info.version(), null, null), files, info);
    }

    /** What an install writes must not be part of what it installs. */
    private Set<Path> managedPaths(Path store) {
        Set<Path> managed =
                new HashSet<>(List.of(store, project.agentsFolder(), project.manifestFile(), project.lockFile()));
        Agents.hiddenFolders().forEach(folder -> managed.add(project.root().resolve(folder)));
        return managed;
    }

    private Fetched archive(Origin origin, Path file) {
        String subject = project.display(file);
        if (!Files.isRegularFile(file) || Folders.name(file).equalsIgnoreCase(SkillDocument.FILE)) {
            throw SkillException.refused("invalid-spec", "`" + subject + "` is neither a folder nor an archive")
                    .hint("name the folder that holds the SKILL.md");
        }
        FileTree files = settings.unpack(file, subject).unwrapped();
        PackageInfo info = PackageInfo.read(files, settings.limits(), origin);
        Digest digest = Content.of(file).digest(Digest.Algorithm.SHA512);
        return new Fetched(new Release(origin, info.version(), null, digest), files, info);
    }
}
