package dev.skill.client.contract;

import dev.skill.client.pack.Tarball;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;

final class ArchiveContractTest extends FolderContractTest {
    @Override
    protected void publish(String version, FileTree skill) {
        AtomicFiles.write(root.resolve("demo.tgz"), Tarball.of(skill, "package"));
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("./demo.tgz");
    }

    @Override
    protected boolean pins() {
        return true;
    }
}
