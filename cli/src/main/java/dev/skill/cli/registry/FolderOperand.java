package dev.skill.cli.registry;

import dev.skill.cli.terminal.Output;
import dev.skill.core.Environment;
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

    Path path(Environment environment, Output output) {
        output.speakOf(folder);
        return PackageFolder.of(folder, environment.workingFolder());
    }
}
