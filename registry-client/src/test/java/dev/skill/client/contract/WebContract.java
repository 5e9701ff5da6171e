package dev.skill.client.contract;

import dev.skill.client.SourceSettings;
import dev.skill.client.web.WebSource;
import dev.skill.core.spec.Spec;
import dev.skill.resolver.Source;
import java.nio.file.Path;

/** The web source, whatever the host serves. */
abstract class WebContract extends RemoteContract {
    protected Pages server;

    @Override
    protected final void start() {
        server = closing(Pages.of(site()));
    }

    @Override
    protected final Source create(SourceSettings settings) {
        return new WebSource(settings, http(settings));
    }

    @Override
    protected final void stop() {
        server.close();
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse(server.url());
    }

    @Override
    protected final Spec missing() {
        return Spec.parse(server.url() + "/missing");
    }

    @Override
    protected final boolean listsVersions() {
        return false;
    }

    protected final Path site() {
        return root.resolve("site");
    }
}
