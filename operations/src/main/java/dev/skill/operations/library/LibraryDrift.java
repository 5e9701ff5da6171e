package dev.skill.operations.library;

import static dev.skill.core.text.Message.command;

import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Integrity;
import dev.skill.operations.install.SkillLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the libraries that have moved on while their skills have not. */
public record LibraryDrift(Project project, Supplier<Sources> sources, Reporter reporter) {
    public List<SkillException> find(Manifest manifest, Lock lock) {
        Libraries libraries = new Libraries(project.root());
        List<SkillException> problems = new ArrayList<>();
        Sync.followed(manifest)
                .forEach((key, name) -> lock.get(name)
                        .flatMap(locked -> drift(libraries, key, locked))
                        .ifPresent(text -> problems.add(SkillException.refused("library-moved", "`" + key + "` " + text)
                                .hint("run ", command("sync")))));
        return problems;
    }

    private Optional<String> drift(Libraries libraries, String key, LockedPackage locked) {
        if (!libraries.declared().contains(key)) {
            return Optional.of("has left `package.json`, and its skills are still installed");
        }
        Optional<Library> library = libraries.find(key);
        if (library.isEmpty()) {
            reporter.warn("the library `" + key + "` is not installed, so its skills cannot be compared with it");
            return Optional.empty();
        }
        boolean same = library.get().spec(project).origin().equals(locked.origin())
                && (locked.release().isFolder()
                        ? Integrity.ofFolders(
                                        Lock.of(List.of(locked)),
                                        sources.get().all(),
                                        new SkillLoader(sources.get().settings()))
                                .isEmpty()
                        : Version.loose(library.get().version()).equals(Optional.of(locked.version())));
        return same
                ? Optional.empty()
                : Optional.of(
                        locked.release().isFolder()
                                ? "has changed since its skills were locked"
                                : "is installed at " + library.get().version() + ", and its skills are those of "
                                        + locked.version());
    }
}
