package dev.skill.operations.memory;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.agents.components.AgentRule;
import dev.skill.agents.components.InstructionFiles;
import dev.skill.agents.components.Owned;
import dev.skill.agents.components.Placed;
import dev.skill.agents.components.Placer;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.placement.MarkedText;
import dev.skill.core.placement.Placement;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One domain's file, and the copies that agents load: rule files, and blocks in AGENTS.md and its like. */
record Domain(Project project, Environment environment, List<Agent> agents, String name) {
    static final String OWNER = "(learned)";

    static Path folder(Project project) {
        return project.agentsFolder().resolve(Memory.FOLDER);
    }

    Path source() {
        return project.inside(folder(project).resolve(name + ".md"));
    }

    /** What is known, with the user's edit, whichever file it was made in. Two different edits are refused. */
    Optional<AgentRule> read() {
        Optional<SignedRule> source = SignedRule.read(source());
        if (source.isEmpty()) {
            return Optional.empty();
        }
        AgentRule saved = parse(source.get().text(), source());
        Map<AgentRule, Path> edits = new LinkedHashMap<>();
        if (source.get().edited()) {
            edits.put(saved, source());
        }
        for (Path file : ruleFiles()) {
            SignedRule.read(file)
                    .filter(copy -> copy.signed() && copy.edited())
                    .ifPresent(copy -> edits.put(parse(copy.text(), file), file));
        }
        for (Path host : hosts()) {
            marked(host)
                    .find(name)
                    .filter(found -> found.edited() && found.block().owner().equals(OWNER))
                    .ifPresent(found -> edits.put(fromBlock(found.block(), saved), host));
        }
        if (edits.size() > 1) {
            throw SkillException.refused(
                            "modified",
                            Words.quoted(edits.values(), project::display, 4) + " hold different edits of `" + name
                                    + "`")
                    .hint("put them all into `" + project.display(source()) + "`, and delete the other copies");
        }
        return Optional.of(edits.keySet().stream().findFirst().orElse(saved));
    }

    /** Writes the rule everywhere, or with none takes its unedited copies away. Returns the files that hold it. */
    List<Path> write(Optional<AgentRule> rule, Reporter reporter) {
        Placed placed = place(rule.stream().toList(), agents);
        placed.notes().forEach(reporter::note);
        boolean known = Files.exists(source());
        Map<Path, String> texts = new LinkedHashMap<>();
        rule.ifPresent(learned -> texts.put(source(), SignedRule.sign(sourceText(learned))));
        for (Placement placement : placed.placements()) {
            if (placement instanceof Placement.File file) {
                if (SignedRule.read(file.path())
                        .filter(copy -> !copy.signed() || (copy.edited() && !known))
                        .isPresent()) {
                    throw inTheWay(file.path());
                }
                texts.put(file.path(), SignedRule.sign(file.text()));
            }
        }
        for (Path host : hosts()) {
            List<Placement.Block> blocks = placed.placements().stream()
                    .filter(placement -> placement instanceof Placement.Block
                            && placement.path().equals(host))
                    .map(Placement.Block.class::cast)
                    .toList();
            String text = withBlocks(marked(host), blocks, known);
            if (!blocks.isEmpty() || !text.equals(marked(host).text())) {
                texts.put(host, text);
            }
        }
        ruleFiles().stream()
                .filter(file -> SignedRule.read(file)
                        .filter(copy -> copy.signed() && (known || !copy.edited()))
                        .isPresent())
                .forEach(file -> texts.putIfAbsent(file, ""));
        save(texts);
        return texts.keySet().stream().filter(Files::exists).toList();
    }

    private String withBlocks(MarkedText saved, List<Placement.Block> blocks, boolean known) {
        Optional<MarkedText.Found> old = saved.find(name);
        boolean ours = old.map(found -> found.block().owner().equals(OWNER) && (known || !found.edited()))
                .orElse(true);
        if (blocks.isEmpty()) {
            return ours ? saved.without(name) : saved.text();
        }
        if (!ours) {
            throw inTheWay(saved.file());
        }
        MarkedText text = saved;
        for (Placement.Block block : blocks) {
            if (block.name().equals(name) || text.find(block.name()).isEmpty()) {
                text = new MarkedText(saved.file(), text.with(block));
            }
        }
        return text.text();
    }

    /** A file with no text left is deleted. */
    private void save(Map<Path, String> texts) {
        new Installer(project, environment, Reporter.SILENT).locked(plan -> {
            texts.forEach((file, text) -> {
                if (!text.isBlank()
                        && !TextFiles.readIfExists(file)
                                .orElse("")
                                .replace("\r\n", "\n")
                                .equals(text.replace("\r\n", "\n"))) {
                    plan.write(file, Content.of(text));
                }
            });
            return plan.apply();
        });
        texts.keySet().stream()
                .filter(file -> requireNonNull(texts.get(file)).isBlank())
                .map(project::inside)
                .forEach(Folders::delete);
    }

    /** Every rule file that any choice of agents could have given it. */
    List<Path> ruleFiles() {
        AgentRule any = new AgentRule(name, "", List.of("any"), false, "any");
        return Stream.of(List.of("claude", "cursor"), List.of("copilot", "gemini"))
                .flatMap(ids ->
                        place(List.of(any), ids.stream().map(Agents::named).toList()).placements().stream())
                .filter(Placement.File.class::isInstance)
                .map(Placement::path)
                .toList();
    }

    private List<Path> hosts() {
        return new InstructionFiles(project.scope(environment))
                .all().stream().map(Folders::real).distinct().toList();
    }

    private Placed place(List<AgentRule> rules, List<Agent> chosen) {
        return Placer.place(
                List.of(),
                rules.stream().map(rule -> new Owned<>(OWNER, rule)).toList(),
                chosen,
                project.scope(environment));
    }

    /** Only a block that held the whole text and no more can stand for it; others state a condition, or point to a file. */
    private AgentRule fromBlock(Placement.Block block, AgentRule saved) {
        boolean whole = place(List.of(saved), agents)
                .placements()
                .contains(new Placement.Block(block.path(), OWNER, name, saved.body()));
        if (!whole || block.text().isBlank()) {
            throw SkillException.refused(
                            "modified",
                            "the block `" + name + "` in `" + project.display(block.path()) + "` was edited")
                    .hint("make the change in `" + project.display(source()) + "`, and delete the block");
        }
        return AgentRule.always(name, block.text());
    }

    private AgentRule parse(String text, Path file) {
        AgentRule rule = AgentRule.read(Content.of(text), project.display(file), Limits.STANDARD);
        return new AgentRule(name, "", rule.paths(), rule.paths().isEmpty(), rule.body());
    }

    private static String sourceText(AgentRule rule) {
        return (rule.paths().isEmpty() ? "" : "---\npaths: " + Json.compact(Json.strings(rule.paths())) + "\n---\n\n")
                + rule.body();
    }

    private static MarkedText marked(Path host) {
        return new MarkedText(
                host, Files.isRegularFile(host) ? TextFiles.readIfExists(host).orElse("") : "");
    }

    private SkillException inTheWay(Path file) {
        return SkillException.refused(
                        "in-the-way",
                        "`" + project.display(file) + "` has a rule `" + name + "` that `learn` did not write")
                .hint("choose another domain");
    }
}
