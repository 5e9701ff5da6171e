package dev.skill.operations.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.policy.Policy;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import dev.skill.operations.goal.Addition;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.LoosePlugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Resolved;
import dev.skill.resolver.Resolver;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Audits a package that is not installed, with the dependencies that it would bring. Nothing is written to the project. */
record PackageAudit(Project project, Sources sources, Source source, Evidence evidence) {
    void audit(String spec, AuditTarget target) {
        try {
            audit(SpecParser.parse(spec), target.skills(), target.renames());
        } catch (SkillException e) {
            if (e.code().equals(Source.NOT_FOUND)) {
                Words.didYouMean(spec, project.lockOrEmpty().names()).ifPresent(e::hint);
            }
            throw e;
        }
    }

    private void audit(SpecParser.Parsed parsed, List<String> skills, Map<String, SkillName> renames) {
        Addition root = Addition.find(
                parsed.spec(), source, project, sources.environment().workingFolder());
        Selection selection = Selection.of(
                Stream.concat(skills.stream(), parsed.skill().stream()).toList(), renames);
        List<LockedPackage> packages = new ArrayList<>();
        packages.add(scan(root.name(), "", root.fetched(), new Requirement(new TreeSet<>(), selection), List.of()));
        evidence.attempt("dependencies", "`" + root.name() + "`", () -> addDependencies(root, parsed.spec(), packages));
        new RegistryAudit(
                        sources,
                        Policy.of(project.manifestOrEmpty(), project),
                        evidence,
                        new Ancestry(List.of(root.name()), Lock.of(packages)),
                        LockLines.NOWHERE)
                .audit(packages, Map.of());
    }

    private void addDependencies(Addition root, Spec written, List<LockedPackage> packages) {
        if (source.dependencies(root.fetched().release()).isEmpty()) {
            return;
        }
        Manifest alone = Manifest.empty()
                .withDependency(Dependency.of(root.name(), written.isRegistry() ? written : root.spec()), false);
        SortedMap<PackageName, Resolved> chosen = new Resolver(source).resolve(alone, List.of(), Set.of());
        Requirement.walk(alone, name -> requireNonNull(chosen.get(name)).dependencies())
                .forEach((name, requirement) -> {
                    Resolved resolved = requireNonNull(chosen.get(name));
                    if (name.equals(root.name())) {
                        LockedPackage first = packages.get(0);
                        packages.set(
                                0,
                                new LockedPackage(
                                        name,
                                        first.release(),
                                        requirement,
                                        first.license(),
                                        resolved.dependencies(),
                                        first.commands(),
                                        first.skills(),
                                        first.components()));
                    } else {
                        packages.add(scan(
                                name,
                                name.text(),
                                source.fetch(resolved.release()),
                                requirement,
                                resolved.dependencies()));
                    }
                });
    }

    /** Returns the package as a lock would hold it. */
    private LockedPackage scan(
            PackageName name, String folder, Fetched fetched, Requirement requirement, List<Dependency> dependencies) {
        SourceSettings settings = sources.settings();
        if (Plugins.isWhole(fetched, settings.limits())) {
            LoosePlugin plugin = LoosePlugin.read(project, settings, name, fetched, requirement);
            plugin.skills()
                    .forEach(skill -> evidence.addSkill(
                            skill.subject(TreePaths.join(folder, skill.skill().path()))));
            evidence.add(plugin.folder().scan(name, plugin.parts(), folder));
            Subject.ofCommands(name.text(), folder, plugin.locked().commands(), fetched.files())
                    .forEach(evidence::add);
            return plugin.locked();
        }
        List<Skill> skills = new SkillLoader(settings).select(name, fetched, requirement.selection());

        SortedMap<SkillName, LockedSkill> locked = new TreeMap<>();
        for (ScannedSkill scanned : Parallel.map(skills, ScannedSkill::of)) {
            String path = scanned.skill().path();
            Subject subject = scanned.subject(path.isEmpty() ? folder : TreePaths.join(folder, path));
            evidence.addSkill(subject);
            evidence.authors(settings.limits()).audit(subject, fetched.files(), path);
            locked.put(
                    scanned.skill().name(),
                    scanned.locked().withSignature(Optional.ofNullable(evidence.signatures.get(subject))));
        }
        Subject.ofCommands(name.text(), folder, fetched.info().commands(), fetched.files())
                .forEach(evidence::add);
        return new LockedPackage(
                name,
                fetched.release(),
                requirement,
                fetched.info().license(),
                dependencies,
                fetched.info().commands(),
                locked);
    }
}
