package dev.skill.operations.overview;

import dev.skill.agents.Agent;
import dev.skill.audit.Finding;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.capability.Capabilities;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.audit.Audit;
import dev.skill.operations.audit.AuditResult;
import dev.skill.operations.audit.AuditTarget;
import dev.skill.operations.project.ChosenAgents;
import dev.skill.operations.project.Installed;
import dev.skill.operations.project.SkillMarks;
import dev.skill.operations.project.Verify;
import dev.skill.resolver.graph.LockGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each package with its components, whether they are sound, and what they say. It changes nothing. */
public record PackageOverview(Project project, Environment environment, Reporter reporter) {
    /** A component's instructions, and the file that they are in. */
    public record ComponentText(String file, String description, String markdown) {}

    /** What the project is called, and its agents. */
    public ResultJson heading() {
        return new ResultJson()
                .add("name", project.global() ? "Your home folder" : Folders.name(project.root()))
                .add(
                        "agents",
                        SkillException.quietly(() ->
                                        ChosenAgents.read(project, environment).chosen())
                                .orElse(List.of()),
                        Agent::displayName);
    }

    /** From the lock and the skills' frontmatter. Hand-written skills come first, as a package with no name, and first-party packages last. */
    public ResultJson packages() {
        Installed installed = Installed.read(project, environment, reporter);
        LockGraph graph = new LockGraph(installed.manifest(), installed.lock());
        Approvals approvals = new Approvals(project, environment, installed.manifest());
        List<ResultJson> packages = new ArrayList<>();
        for (LockedPackage locked : installed.lock().packages().values().stream()
                .sorted(Comparator.comparing(each -> each.origin().isFirstParty()))
                .toList()) {
            boolean disabled = installed
                    .marks()
                    .choices()
                    .packages()
                    .contains(locked.name().text());
            packages.add(new ResultJson()
                    .add("name", locked.name())
                    .add("version", locked.release().label())
                    .add("source", locked.origin().isFirstParty() ? "ships with skill" : locked.origin())
                    .add("license", locked.license())
                    .add("approval", approvals.status(locked))
                    .add("can", Capabilities.describe(Capabilities.of(locked), 6))
                    .add("disabled", disabled)
                    .add(
                            "needs",
                            graph.dependenciesOf(locked),
                            edge -> edge.to().name())
                    .add("components", components(locked, installed, disabled)));
        }
        List<String> own = Stream.concat(
                        installed.handWritten().stream(), installed.marks().choices().links().keySet().stream())
                .filter(name -> !installed.lock().skillNames().contains(name))
                .toList();
        if (!own.isEmpty()) {
            packages.add(
                    0,
                    new ResultJson()
                            .add("name", "")
                            .add("needs", List.of())
                            .add("components", own, name -> skill("skill", name, installed.marks())));
        }
        return new ResultJson()
                .add("needs", graph.roots(), edge -> edge.to().name())
                .add("packages", packages);
    }

    /** What {@code verify} and {@code audit} find, which takes longer. */
    public ResultJson health(Sources sources, Function<SkillException, ResultJson> errors) {
        boolean managed = Files.exists(project.manifestFile());
        ResultJson health = new ResultJson()
                .add(
                        "problems",
                        managed
                                ? new Verify(project, environment, () -> sources, reporter)
                                        .run(false, false)
                                        .toJson(errors)
                                        .get("problems")
                                : List.of());
        if (!managed && HandWritten.of(project, Lock.EMPTY).isEmpty()) {
            return health.add("findings", List.of()).add("notChecked", List.of());
        }
        AuditResult audit = new Audit(project, sources).run(AuditTarget.PROJECT);
        return health.add("findings", audit.open(), Finding::toJson)
                .add("notChecked", audit.gaps())
                .add(
                        "can",
                        audit.skills().stream()
                                .collect(Collectors.toMap(
                                        Subject::name,
                                        skill -> Capabilities.describe(
                                                skill.scan().capabilities(), 6),
                                        (first, second) -> first)));
    }

    /** Only a component that {@link #packages} lists can be read. */
    public ComponentText document(String owner, String kind, String name) {
        Path file = switch (kind) {
            case "skill", "command" -> project.folderOf(new SkillName(name)).resolve(SkillDocument.FILE);
            default ->
                project.lockOrEmpty().named(owner).generatedParts().stream()
                        .filter(part -> part.kind().toString().equals(kind)
                                && part.name().equals(name))
                        .map(part -> project.folderOf(new PackageName(owner)).resolve(part.path()))
                        .findFirst()
                        .orElseThrow(() -> SkillException.refused(
                                "not-installed", "`" + owner + "` has no " + kind + " `" + name + "`"));
        };
        if (!Files.isRegularFile(file)) {
            throw SkillException.refused(
                    "missing", "there is no `" + project.display(file) + "`, since it is disabled or not installed");
        }
        Content content = Content.of(file);
        Limits.STANDARD.check(Limit.SKILL_MD_BYTES, content.size(), project.display(file));
        return SkillException.quietly(() -> SkillDocument.parse(content, project.display(file), Limits.STANDARD))
                .map(document -> new ComponentText(
                        project.display(file), document.description().orElse(""), document.body()))
                .orElseGet(() -> new ComponentText(project.display(file), "", content.text()));
    }

    private List<ResultJson> components(LockedPackage locked, Installed installed, boolean disabled) {
        Set<String> commands = locked.components().stream()
                .flatMap(all -> all.parts(LockedPart.Kind.COMMAND).stream())
                .map(LockedPart::name)
                .collect(Collectors.toSet());
        List<ResultJson> components = new ArrayList<>(Parallel.map(
                List.copyOf(locked.skills().values()),
                skill -> skill(
                                commands.contains(skill.name().text()) ? "command" : "skill",
                                skill.name().text(),
                                installed.marks())
                        .add("signer", skill.signature().map(signature -> signature.describe(installed.trustedKeys())))
                        .add("can", Capabilities.describe(skill.capabilities(), 6))));
        for (LockedPart part : locked.generatedParts()) {
            components.add(component(part.kind().toString(), part.name(), disabled ? List.of("disabled") : List.of())
                    .add("readable", true));
        }
        SkillException.quietly(() -> ShownCommand.allOf(locked, project)).orElse(List.of()).stream()
                .collect(Collectors.groupingBy(
                        shown -> List.of(shown.kind(), shown.kind().equals("check") ? "checks" : shown.name()),
                        LinkedHashMap::new,
                        Collectors.mapping(ShownCommand::command, Collectors.toList())))
                .forEach((named, lines) -> components.add(
                        component(named.get(0), named.get(1), List.of()).add("runs", lines)));
        return components;
    }

    private ResultJson skill(String kind, String name, SkillMarks marks) {
        return component(kind, name, marks.of(name))
                .add("readable", true)
                .add("switchable", true)
                .add(
                        "description",
                        SkillException.quietly(() -> document("", kind, name).description())
                                .orElse(""));
    }

    private static ResultJson component(String kind, String name, Collection<?> marks) {
        return new ResultJson().add("kind", kind).add("name", name).add("marks", marks);
    }
}
