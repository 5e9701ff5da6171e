package dev.skill.client.contract;

import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;

final class DirectDownloadContractTest extends WebContract {
    @Override
    protected void publish(String version, FileTree skill) {
        AtomicFiles.write(site().resolve("demo.tar.gz"), Tarball.of(skill, "demo-" + version));
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse(server.url() + "/demo.tar.gz");
    }
}
