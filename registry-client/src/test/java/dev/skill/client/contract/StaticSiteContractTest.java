package dev.skill.client.contract;

import dev.skill.client.SourceSettings;
import dev.skill.client.pack.Packer;
import dev.skill.client.pack.Zip;
import dev.skill.client.web.StaticSite;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.FileTree;

final class StaticSiteContractTest extends WebContract {
    @Override
    protected void publish(String version, FileTree skill) {
        write(root.resolve("demo"), skill);
        SourceSettings settings = settings(false, Limits.STANDARD);
        new StaticSite(site(), settings)
                .publish(
                        new Packer(Limits.STANDARD, settings.spool(), Reporter.SILENT).pack(root.resolve("demo")),
                        false);
    }

    @Override
    protected void tamper(FileTree skill) {
        Folders.list(site().resolve(".well-known/agent-skills/archives"))
                .forEach(archive -> AtomicFiles.write(archive, Zip.of(skill.files())));
    }

    @Override
    protected boolean keepsOldReleases() {
        return true;
    }
}
