package dev.skill.cli.graph;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.resolver.graph.LockGraph;

/** A project's manifest and lock, for the commands that only read them. */
record LockedProject(String projectName, Manifest manifest, Lock lock) {
    static LockedProject read(Session session) {
        Project project = session.project();
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        if (!lock.disagreementsWith(manifest).isEmpty()) {
            session.output().warn("`skill.lock` does not match `skill.json`; run ", command("install"));
        }
        String name = manifest.name()
                .map(PackageName::text)
                .orElse(project.global() ? "global" : Folders.name(project.root()));
        return new LockedProject(name, manifest, lock);
    }

    LockGraph graph() {
        return new LockGraph(manifest, lock);
    }
}
