package dev.skill.cli.review;

import dev.skill.cli.Commands;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.text.Words;
import dev.skill.operations.review.ExportSbom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sbom",
        description = {"Write the locked packages and skills as a CycloneDX bill of materials."},
        footer = {"skill sbom", "skill sbom --omit-dev --output skills.cdx.json"})
public final class SbomCommand implements SkillCommand {
    @Option(
            names = {"-o", "--output", "--out"},
            paramLabel = "FILE",
            description = "Write to FILE, not to stdout.")
    private @Nullable String file;

    @Option(names = "--omit-dev", description = "Leave out what only `devDependencies` bring in.")
    private boolean omitDev;

    @Override
    public boolean run(Session session) {
        ExportSbom sbom = new ExportSbom(session.project(), Commands.version());
        if (file == null || file.equals("-")) {
            session.output().json(sbom.toJson(omitDev));
        } else {
            int packages = sbom.write(session.environment().workingFolder(), file, omitDev);
            session.output().status("Wrote " + Words.count(packages, "package") + " to `" + file + "`");
        }
        return true;
    }
}
