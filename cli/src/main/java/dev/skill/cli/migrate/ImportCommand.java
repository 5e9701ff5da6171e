package dev.skill.cli.migrate;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.lockfile.Project;
import dev.skill.operations.migrate.Import;
import dev.skill.operations.migrate.Imported;
import java.nio.file.Files;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "import",
        description = {
            "Take over the skills that another tool installed.",
            "Reads skills-lock.json, apm.yml, agents.toml and agents' folders; with -g, the user's own.",
            "Their files stay, and so do your edits."
        },
        footer = {"skill import --dry-run", "skill import", "skill import -g"})
public final class ImportCommand implements SkillCommand {
    @Option(names = "--dry-run", description = "Show what would be imported, and change nothing.")
    boolean dryRun;

    @Override
    public boolean run(Session session) {
        Project project = session.project();
        Imported imported = new Import(project, session.sources(), session.install())
                .run(dryRun, new ImportReport(project, session.output()));
        return !imported.failed() || Files.exists(project.manifestFile());
    }
}
