package dev.skill.client.contract;

import dev.skill.client.pack.Tarball;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;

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
