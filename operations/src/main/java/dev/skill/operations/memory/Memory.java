package dev.skill.operations.memory;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.agents.components.AgentRule;
import dev.skill.agents.components.Placer;
import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.content.Scanner;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.project.ChosenAgents;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps what agents learn, for the project or for the user, and brings it to the chosen agents as rules. */
public record Memory(Project project, Environment environment, Reporter reporter) {
    /** Within {@code .agents}. */
    public static final String FOLDER = "memory";

    private static final int LONGEST = 8_000;
    private static final int MOST_PATHS = 20;

    /**
     * Something learned.
     *
     * @param paths the globs that it applies to; none keeps those of a domain that is added to
     * @param personal whether it is for all the user's projects
     */
    public record Lesson(String domain, String content, List<String> paths, boolean personal, boolean append) {}

    public ResultJson learn(Lesson lesson) {
        Domain domain = domain(owner(lesson.personal()), nameOf(lesson.domain()));
        String content = requirePlain(lesson);
        return new Installer(domain.project(), environment, reporter).locked(plan -> {
            Optional<AgentRule> known = domain.read().filter(rule -> lesson.append());
            String before = known.map(AgentRule::body).orElse("");
            String body = ("\n" + before).contains("\n" + content + "\n") ? before : before + "\n" + content;
            List<String> paths = Stream.concat(
                            known.stream().flatMap(rule -> rule.paths().stream()), lesson.paths().stream())
                    .distinct()
                    .toList();
            if (known.filter(AgentRule::always).isPresent() && !paths.isEmpty()) {
                throw SkillException.refused(
                                "other-paths",
                                "`" + domain.name()
                                        + "` applies to all files, and `paths` would narrow what it holds already")
                        .hint("choose another domain");
            }
            requireWithinLimit(body, "`" + domain.name() + "` would be");
            audit(domain.name(), before, body + "\n" + String.join("\n", paths));
            AgentRule rule = new AgentRule(domain.name(), "", paths, paths.isEmpty(), body);
            return toJson(domain, rule)
                    .add("files", domain.write(Optional.of(rule), reporter), domain.project()::display);
        });
    }

    public ResultJson list() {
        List<ResultJson> all = new ArrayList<>();
        for (Project owner : Stream.of(owner(false), owner(true)).distinct().toList()) {
            for (String name : names(Folders.list(Domain.folder(owner)).stream())) {
                Domain domain = domain(owner, name);
                warning(() -> domain.read()
                        .ifPresent(rule ->
                                all.add(toJson(domain, rule).add("summary", Words.shortened(rule.body(), 100)))));
            }
        }
        return new ResultJson().add("memories", all);
    }

    /** Unless told which, the project's and else the user's. */
    public ResultJson read(String name, Optional<Boolean> personal) {
        return personal.map(Stream::of)
                .orElseGet(() -> Stream.of(false, true))
                .map(own -> domain(owner(own), nameOf(name)))
                .flatMap(domain ->
                        domain.read().map(rule -> toJson(domain, rule).add("content", rule.body())).stream())
                .findFirst()
                .orElseThrow(() -> SkillException.refused("no-memory", "nothing has been learned about `" + name + "`")
                        .hint("`memory_list` shows the domains"));
    }

    /** Brings the copies in step with the user's edits and deletions, and with the choice of agents. */
    public void refresh() {
        new Installer(project, environment, reporter).locked(plan -> {
            Stream<Path> files = Stream.concat(
                            Stream.of(Domain.folder(project)),
                            domain(project, "any").ruleFiles().stream().map(Path::getParent))
                    .flatMap(folder -> Folders.list(requireNonNull(folder)).stream());
            Stream<Path> blocks = Placer.blocksIn(project.scope(environment)).stream()
                    .filter(block -> block.owner().equals(Domain.OWNER))
                    .map(block -> Path.of(((Placement.Block) block).name().replace('/', '.') + ".md"));
            for (String name : names(Stream.concat(files, blocks))) {
                Domain domain = domain(project, name);
                warning(() -> domain.write(domain.read(), Reporter.SILENT));
            }
            return plan;
        });
    }

    private static List<String> names(Stream<Path> files) {
        return files.map(file -> Folders.name(file).replaceFirst("(\\.instructions)?\\.mdc?$", "."))
                .filter(name -> name.matches("[a-z0-9-]+\\."))
                .map(name -> name.substring(0, name.length() - 1))
                .distinct()
                .toList();
    }

    private void warning(Runnable step) {
        try {
            step.run();
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            reporter.warn(e.getMessage() + "; ", Message.join("; ", e.hints()));
        }
    }

    private Project owner(boolean personal) {
        return personal ? Project.global(environment) : project.orRepository();
    }

    /** What is learned for the user goes to this project's agents too. */
    private Domain domain(Project owner, String name) {
        List<Agent> agents = Stream.of(owner, owner(false))
                .flatMap(each -> ChosenAgents.read(each, environment).chosen().stream())
                .distinct()
                .toList();
        return new Domain(owner, environment, agents, name);
    }

    private static String nameOf(String domain) {
        return Optional.of(domain.strip())
                .filter(text -> text.matches("[A-Za-z0-9][\\w -]{0,63}"))
                .flatMap(SkillName::from)
                .map(SkillName::text)
                .orElseThrow(
                        () -> SkillException.refused(
                                        "invalid-name", "`" + Words.shortened(domain, 80) + "` is not a domain")
                                .hint(
                                        "a domain is a name such as `testing`, of letters, digits and hyphens, and never a path"));
    }

    private static String requirePlain(Lesson lesson) {
        String content = lesson.content().replace("\r\n", "\n").strip();
        requireWithinLimit(content, "the content is");
        if (content.isEmpty()
                || content.startsWith("---")
                || content.contains("<!-- skill:")
                || content.indexOf('\0') >= 0) {
            throw SkillException.refused(
                    "invalid-content",
                    "the content must be Markdown text, without frontmatter or our own `<!-- skill:` marks");
        }
        if (lesson.paths().size() > MOST_PATHS
                || !lesson.paths().stream().allMatch(path -> path.matches("[^\\s\\p{C}`][^\\p{C}`]{0,199}"))) {
            throw SkillException.refused(
                    "invalid-content", "`paths` takes at most " + MOST_PATHS + " globs, each of one short line");
        }
        return content;
    }

    private static void requireWithinLimit(String text, String subject) {
        if (text.length() > LONGEST) {
            throw SkillException.refused(
                            "limit", subject + " " + text.length() + " characters long, and the limit is " + LONGEST)
                    .hint("agents load it on every turn, so write a shorter whole with `append: false`");
        }
    }

    /** The whole is read, since a command may come in pieces; what the user wrote before does not count against it. */
    private void audit(String name, String before, String after) {
        Set<String> old = findings(name, before).stream()
                .map(found -> found.rule().id() + found.line())
                .collect(Collectors.toSet());
        List<Finding> found = findings(name, after).stream()
                .filter(each -> !old.contains(each.rule().id() + each.line()))
                .toList();
        if (!Finding.pass(found, Severity.HIGH)) {
            throw SkillException.refused("audit", "nothing was saved, since the audit objects to the content")
                    .withDetails(found.stream().map(Memory::describe).toList());
        }
        found.stream()
                .filter(each -> each.severity().isAtLeast(Severity.LOW))
                .forEach(each -> reporter.warn(describe(each)));
    }

    private static String describe(Finding finding) {
        return finding.severity() + " " + finding.rule().id() + ": " + finding.message();
    }

    private static List<Finding> findings(String name, String text) {
        return Scanner.scan(name, FileTree.of(Map.of(name + ".md", new Entry.File(Content.of(text), false))))
                .findings();
    }

    private static ResultJson toJson(Domain domain, AgentRule rule) {
        return new ResultJson()
                .add("domain", domain.name())
                .add("scope", domain.project().global() ? "user" : "project")
                .add("file", domain.project().display(domain.source()))
                .add("paths", rule.paths());
    }
}
