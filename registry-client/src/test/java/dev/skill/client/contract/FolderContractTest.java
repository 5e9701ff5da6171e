package dev.skill.client.contract;

import dev.skill.client.SourceSettings;
import dev.skill.client.folder.FolderSource;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.resolver.Source;

class FolderContractTest extends PublishedContract {
    @Override
    protected final Source create(SourceSettings settings) {
        return new FolderSource(project(), settings);
    }

    @Override
    protected void publish(String version, FileTree skill) {
        write(root.resolve("demo"), skill);
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("./demo");
    }

    @Override
    protected final Spec missing() {
        return Spec.parse("./missing");
    }

    @Override
    protected final boolean listsVersions() {
        return false;
    }

    @Override
    protected boolean pins() {
        return false;
    }
}
