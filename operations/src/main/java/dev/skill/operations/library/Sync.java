package dev.skill.operations.library;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Goal;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Pins libraries' packages to the versions that are installed. The manifest's {@code libraries} says which package
 * follows which library; an entry whose package was removed keeps the library from being offered again.
 */
public final class Sync implements Goal {
    public static final String KEY = "libraries";

    private final Project project;
    private final Libraries libraries;
    private final List<Library> taken = new ArrayList<>();
    private final List<Library> offered = new ArrayList<>();

    /** Takes the libraries that are {@code named}; with none, those that the user wants. */
    public Sync(Project project, List<String> named, Predicate<Library> wanted, Reporter reporter) {
        if (project.global() || !Files.exists(project.root().resolve("package.json"))) {
            throw SkillException.refused(
                    "no-package-json",
                    "`sync` needs a project with a `package.json`, and `" + project.root() + "` is none");
        }
        this.project = project;
        this.libraries = new Libraries(project.root());
        for (String key : named) {
            taken.add(Optional.of(key)
                    .filter(libraries.declared()::contains)
                    .flatMap(libraries::find)
                    .filter(library -> library.skills() > 0)
                    .orElseThrow(() -> SkillException.refused(
                            "no-library",
                            "`" + key + "` is not an installed dependency of `package.json` that ships skills")));
        }
        Set<String> known = followed(project.manifestOrEmpty()).keySet();
        List<String> absent = new ArrayList<>();
        for (String key : named.isEmpty() ? libraries.declared() : Set.<String>of()) {
            Optional<Library> library = libraries.find(key);
            if (library.isEmpty()) {
                absent.add(key);
            } else if (library.get().skills() > 0 && !known.contains(key)) {
                (wanted.test(library.get()) ? taken : offered).add(library.get());
            }
        }
        if (!absent.isEmpty()) {
            reporter.warn("not installed, so not looked at: " + Words.quoted(absent, 5));
        }
    }

    /** Those that ship skills, and were not taken. */
    public List<Library> offered() {
        return offered;
    }

    /** Whether no library is followed, or about to be. */
    public boolean isIdle() {
        return taken.isEmpty() && followed(project.manifestOrEmpty()).isEmpty();
    }

    static Map<String, PackageName> followed(Manifest manifest) {
        Map<String, PackageName> names = new TreeMap<>();
        manifest.field(KEY).fields().forEach((key, name) -> names.put(key, name.as(PackageName::new)));
        return names;
    }

    @Override
    public boolean startsProject() {
        return true;
    }

    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        Manifest manifest = start;
        Set<PackageName> moving = new HashSet<>();
        for (Map.Entry<String, PackageName> entry : followed(start).entrySet()) {
            boolean declared = libraries.declared().contains(entry.getKey());
            Optional<Library> library = declared ? libraries.find(entry.getKey()) : Optional.empty();
            if (!declared || library.filter(found -> found.skills() == 0).isPresent()) {
                manifest = manifest.withoutDependency(entry.getValue())
                        .edit(json -> json.remove(List.of(KEY, entry.getKey())));
            } else if (library.isPresent() && listed(manifest, entry.getValue()).isPresent()) {
                manifest = pin(manifest, library.get(), entry.getValue(), moving);
            }
        }
        for (Library library : taken) {
            PackageName name = new PackageName(library.name());
            Optional<Dependency> namesake = listed(manifest, name)
                    .filter(other ->
                            !other.spec().origin().equals(library.spec(project).origin()));
            if (namesake.isPresent() && !followed(manifest).containsKey(library.key())) {
                throw SkillException.refused(
                                "name-clash",
                                "`" + name + "` is already installed from `"
                                        + namesake.get().spec() + "`")
                        .hint("to replace it, run ", command("remove " + name), " first");
            }
            manifest = pin(manifest, library, name, moving)
                    .edit(json -> json.set(List.of(KEY, library.key()), TextNode.valueOf(name.text())));
        }
        return new Target(manifest, moving);
    }

    /** The choice of skills stays. A new one is for this project alone, and not for its dependents. */
    private Manifest pin(Manifest manifest, Library library, PackageName name, Set<PackageName> moving) {
        Spec spec = library.spec(project);
        Optional<Dependency> old = listed(manifest, name);
        if (library.folder().isPresent()) {
            moving.add(name);
        }
        return manifest.withDependency(
                old.map(listed -> listed.withSpec(spec)).orElse(Dependency.of(name, spec)), old.isEmpty());
    }

    private static Optional<Dependency> listed(Manifest manifest, PackageName name) {
        return manifest.allDependencies().stream()
                .filter(dependency -> dependency.name().equals(name))
                .findFirst();
    }
}
