package dev.skill.operations.publish;

import dev.skill.audit.Finding;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.tree.FileTree;

/** Hears what is about to be sent, before a registry can refuse it or ask for a one-time password. */
public interface Preview {
    void finding(Finding finding, boolean blocks);

    void files(PackedPackage packed, FileTree files, long archiveBytes);
}
