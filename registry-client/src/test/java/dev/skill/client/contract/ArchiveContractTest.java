package dev.skill.client.contract;

import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;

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
