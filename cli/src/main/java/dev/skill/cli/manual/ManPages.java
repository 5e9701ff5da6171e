package dev.skill.cli.manual;

import dev.skill.cli.Commands;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** The man pages: an overview, and one for each command with its subcommands. */
final class ManPages {
    private ManPages() {}

    /** By file name. The overview is there under both of the tool's names, since {@code man skill} may find procps' page. */
    static Map<String, String> all() {
        Map<String, String> pages = new TreeMap<>();
        Stream.of("skill", "agent-skill").forEach(name -> pages.put(name + ".1", overview(name)));
        Topic.all().forEach(command -> pages.put("skill-" + command.name() + ".1", of(command)));
        return pages;
    }

    static String overview(String name) {
        Roff page = new Roff(name).section("Name").text(name + " - a package manager for Agent Skills");
        page.section("Synopsis").text("`" + name + "` COMMAND [OPTIONS]");
        page.section("Description")
                .text(
                        "Installs the skills that `skill.json` names, exactly as `skill.lock` pins them, for every coding agent of a project.")
                .paragraph(
                        "`skill` and `agent-skill` are the same program. Use the second where procps' `skill` comes first on PATH.");
        page.section("Commands");
        for (Commands.Section section : Commands.sections()) {
            page.subsection(section.title());
            Topic.in(section).forEach(command -> page.item("`skill-" + command.name() + "`(1)", command.summary()));
        }
        page.section("Options");
        Topic.globalOptions().forEach(option -> option(page, option));
        page.item("`-V`, `--version`", "Print the version.");
        page.section("Exit status")
                .item("0", "Done.")
                .item("1", "The answer is no: drift, findings, no solution, bad input or a refusal.")
                .item("2", "Wrong usage.")
                .item("3", "The environment failed: the network, the disk or a missing program.");
        page.section("Environment")
                .item("`SKILL_REGISTRY`", "The npm registry to use.")
                .item(
                        "`SKILL_TOKEN`",
                        "The token for a registry that you named yourself; never sent to one that only a project names.")
                .item("`SKILL_CACHE_DIR`", "Where the cache is.")
                .item("`NO_COLOR`", "Turns colours off.");
        page.section("Files")
                .item("`skill.json`", "What the project needs.")
                .item("`skill.lock`", "What it got, exactly.")
                .item("`.agents/skills`", "The installed skills, to which each agent's own folder links.");
        return page.toString();
    }

    static String of(Topic command) {
        String name = "skill-" + command.name();
        Roff page = new Roff(name)
                .section("Name")
                .text(name + " - " + command.summary().replaceAll("`|\\.$", ""));
        page.section("Synopsis").text(usage(command));
        page.section("Description").text(String.join(" ", command.description()));
        if (!command.aliases().isEmpty()) {
            page.paragraph("Also called " + Words.quoted(command.aliases()) + ".");
        }
        if (!command.operands().isEmpty() || !command.options().isEmpty()) {
            arguments(page.section("Options"), command);
        }
        if (!command.subcommands().isEmpty()) {
            subcommands(page.section("Commands"), command);
        }
        if (!command.examples().isEmpty()) {
            page.section("Examples");
            command.examples().forEach(page::example);
        }
        return page.section("See also")
                .text("`agent-skill`(1), for the options of every command and the exit status.")
                .toString();
    }

    private static void subcommands(Roff page, Topic parent) {
        for (Topic command : parent.subcommands()) {
            page.subsection(command.spec().qualifiedName())
                    .text(usage(command))
                    .paragraph(String.join(" ", command.description()));
            arguments(page, command);
            subcommands(page, command);
        }
    }

    private static String usage(Topic command) {
        return "`skill " + command.spec().qualifiedName() + "`" + command.synopsis();
    }

    private static void arguments(Roff page, Topic command) {
        command.operands().forEach(operand -> page.item(operand.paramLabel(), Topic.description(operand)));
        command.options().forEach(option -> option(page, option));
    }

    private static void option(Roff page, OptionSpec option) {
        String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
        page.item(Words.quoted(List.of(option.names())) + value, Topic.description(option));
    }
}
