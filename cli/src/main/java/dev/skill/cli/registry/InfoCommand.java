package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.PluginTable;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Release;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.search.Describe;
import dev.skill.operations.search.PackageFacts;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = {"Describe a package without installing it.", "It takes any source that install takes."},
        footer = {
            "skill info @acme/deploy",
            "skill info @acme/deploy@1 --json",
            "skill info obra/superpowers",
            "skill info ./code-review"
        })
public final class InfoCommand implements SkillCommand {
    @Parameters(
            paramLabel = "SOURCE",
            description = "A registry's package, a repository, a folder or any other source.")
    String source = "";

    @Override
    public boolean run(Session session) {
        PackageFacts facts = new Describe(
                        session.sources(),
                        session.project(),
                        new SkillLoader(session.sourceSettings()),
                        session.output())
                .run(Spec.parse(source));
        if (!session.output().result(facts.toJson())) {
            print(facts, session.output());
        }
        return true;
    }

    private static void print(PackageFacts facts, Output output) {
        Release release = facts.candidate().release();
        output.line(Styled.bold(facts.name()), " " + release.label());
        facts.info()
                .description()
                .ifPresent(text -> Table.paragraph("", Words.shortened(text, 400), output.columns())
                        .forEach(output::line));
        facts.candidate().deprecation().ifPresent(message -> output.line(Styled.yellow("deprecated"), ": " + message));
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<String, Object> row = (label, value) -> rows.add(List.of(label, value.toString()));
        row.accept("source", release.origin());
        facts.info().license().ifPresent(license -> row.accept("license", license));
        facts.candidate()
                .published()
                .ifPresent(time ->
                        row.accept("published", time.atOffset(ZoneOffset.UTC).toLocalDate()));
        facts.listing().ifPresent(listing -> {
            row.accept("registry", listing.registry());
            listing.homepage().ifPresent(url -> row.accept("homepage", url));
            listing.weeklyDownloads().ifPresent(count -> row.accept("downloads", count + " in the last week"));
            row.accept(
                    "tags",
                    Words.listed(listing.packument().tags().entrySet(), tag -> tag.getKey() + " " + tag.getValue(), 8));
        });
        if (facts.versions().size() > 1) {
            row.accept(
                    "versions",
                    Words.listed(
                            facts.versions(),
                            version -> version + (facts.isDeprecated(version) ? " (deprecated)" : ""),
                            8));
        }
        Optional.ofNullable(release.digest()).ifPresent(digest -> row.accept("integrity", digest));
        if (!facts.info().commands().isEmpty()) {
            row.accept(
                    "declares",
                    Words.listed(facts.commandKinds(), 3)
                            + (release.origin().isFirstParty() ? "" : ", which run only once approved"));
        }
        output.line();
        Table.align(rows).forEach(output::line);
        section("Skills", Table.ofSkills(facts.skills()), output);
        PluginTable.print(facts.plugins(), output);
        output.section(
                "Signatures",
                Table.align(facts.signatures().entrySet().stream()
                        .map(signed -> List.of(
                                signed.getKey().text(), signed.getValue().describe(facts.trustedKeys())))
                        .toList()));
        section(
                "Dependencies",
                facts.dependencies().stream()
                        .map(dependency -> List.of(
                                dependency.name().text(),
                                dependency.spec().inManifestAs(dependency.name()),
                                dependency.optional() ? "optional" : ""))
                        .toList(),
                output);
    }

    private static void section(String title, List<List<String>> rows, Output output) {
        output.section(title, Table.cut(rows, output.columns() - 2));
    }
}
