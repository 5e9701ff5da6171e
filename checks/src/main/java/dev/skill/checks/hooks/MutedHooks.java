package dev.skill.checks.hooks;

import dev.skill.agents.components.PluginHook;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;

/** The hooks of plugins that this user has turned off in a project: an empty file for each, in the state folder. */
public record MutedHooks(Project project, Environment environment) {
    public boolean has(PackageName owner, PluginHook hook) {
        return Files.exists(file(owner, hook));
    }

    public void set(PackageName owner, PluginHook hook, boolean muted) {
        if (muted) {
            AtomicFiles.write(file(owner, hook), "");
        } else {
            Folders.delete(file(owner, hook));
        }
    }

    private Path file(PackageName owner, PluginHook hook) {
        String identity = String.join("\n", owner.text(), hook.event().toString(), hook.matcher(), hook.command());
        return HookFolder.of(environment)
                .fileOfProject(
                        project.root(), "-" + Digest.sha256(identity).hex().substring(0, 16) + ".off");
    }
}
