package dev.skill.checks.approval;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.lockfile.Project;
import java.io.File;
import java.nio.file.Path;

/**
 * Whether this user has run {@code install}, {@code ci} or {@code approve} in a checkout. A clone can bring any file,
 * so the record is in the user's state folder. It holds the project's path and the time at which git made the checkout,
 * so that another clone in the same place is not trusted.
 */
public final class CheckoutTrust {
    private final Project project;
    private final Path file;

    public CheckoutTrust(Project project, Environment environment) {
        this.project = project;
        this.file = environment
                .stateFolder()
                .resolve("trusted-v1")
                .resolve(Integer.toHexString(project.root().toString().hashCode()));
    }

    /** Trust that was given before {@code git init} outlasts it. */
    public boolean isGiven() {
        String saved = TextFiles.readIfExists(file).orElse("");
        return project.global() || saved.equals(text(made())) || saved.equals(text(0));
    }

    /** Says whether that is news. Where the state folder cannot be written, hooks cannot run either. */
    public boolean give() {
        String text = text(made());
        try {
            if (project.global() || TextFiles.readIfExists(file).orElse("").equals(text)) {
                return false;
            }
            AtomicFiles.write(file, text);
            return true;
        } catch (SkillException e) {
            return false;
        }
    }

    /** Why a third party's checks are skipped where it is not given. */
    public static SkillException refusal() {
        return SkillException.refused(
                        "unapproved",
                        "personal hooks run a third party's checks only where you have run `install`, `ci` or `approve`")
                .hint("read `approved` in `skill.json`, and then run ", command("install"));
    }

    private String text(long made) {
        return project.root() + "\n" + made + "\n";
    }

    /** Git writes {@code description}, or a linked worktree's {@code .git}, once. Zero outside a repository. */
    private long made() {
        File git = Folders.repositoryAround(project.root()).resolve(".git").toFile();
        return (git.isFile() ? git : new File(git, "description")).lastModified();
    }
}
