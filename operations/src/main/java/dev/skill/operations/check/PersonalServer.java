package dev.skill.operations.check;

import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.core.Environment;
import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Project;
import java.nio.file.Files;

/** Installed globally, our MCP server starts in every folder, also in a clone whose {@code skill.json} approves its own checks. */
public record PersonalServer(Project project, Environment environment) {
    private static final PackageName PACKAGE = new PackageName("@builtin/mcp");

    /** Refuses while there is such a server, and the user has run no command that installs in this checkout. */
    public void requireTrust() {
        if (!project.global()
                && Files.exists(project.manifestFile())
                && !new CheckoutTrust(project, environment).isGiven()
                && Project.global(environment)
                        .lockOrEmpty()
                        .from(new BuiltinOrigin(PACKAGE))
                        .isPresent()) {
            throw CheckoutTrust.refusal();
        }
    }
}
