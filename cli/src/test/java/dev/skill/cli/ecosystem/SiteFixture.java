package dev.skill.cli.ecosystem;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import org.junit.jupiter.api.BeforeEach;

/** An empty folder, and the host that serves it. */
abstract class SiteFixture extends EcosystemFixture {
    static final String INDEX = ".well-known/agent-skills/index.json";
    static final String PDF = Folder.skillText("pdf", "Read it.");

    Folder site;
    Host host;

    @BeforeEach
    void startSite() {
        site = sandbox.folder("site");
        host = host("site");
    }
}
