package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.operations.author.PackageFolder;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The package that is packed or published. */
final class FolderOperand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The package's folder; by default, the one that you are in.")
    String folder = "";

    Path path(Session session) {
        session.output().speakOf(folder);
        return PackageFolder.of(folder, session.environment().workingFolder());
    }
}
