package dev.skill.cli.project;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;

/** A project that has installed the repository {@code kit}, with the skills {@code alpha} and {@code beta}. */
abstract class InstalledKitFixture extends SandboxTest {
    Folder kit;

    @BeforeEach
    void installAKit() {
        kit = sandbox.folder("kit")
                .withSkill("alpha", "one")
                .withSkill("beta", "one")
                .write("skills/alpha/run.sh", "#!/bin/sh\n")
                .executable("skills/alpha/run.sh");
        kit.commit();
        project.skill("add", kit.url()).ok();
    }
}
