package dev.skill.checks.approval;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Message;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A project's approvals. Each is tied to a package's origin, its commands, and every file that it has.
 *
 * <p>A first-party package is exempt. Anyone can write such an origin into a lock, so take its commands and files from
 * the package that ships with the tool, never from the lock or the store.
 */
public final class Approvals {
    static final String KEY = "approved";
    private static final String EVERY_FILE = "everyFile";
    private static final String SOURCE = "source";
    private static final String COMMANDS = "commands";
    private static final String SKILL_FILES = "skillFiles";
    private static final String PACKAGE_FILES = "packageFiles";

    private final Project project;
    private final Environment environment;
    private final Manifest manifest;
    private final ReleasedApprovals released;

    public Approvals(Project project, Environment environment, Manifest manifest) {
        this.released = new ReleasedApprovals(project, environment);
        this.project = project;
        this.environment = environment;
        this.manifest = manifest;
    }

    /** Whether the package is a third party's and declares something that runs. */
    public static boolean isNeeded(LockedPackage locked) {
        return !locked.release().origin().isFirstParty() && !new DeclaredCommands(locked).isEmpty();
    }

    /** Whether the package's checks and MCP servers may run, from the files that are in the store now. */
    public boolean mayRun(LockedPackage locked) {
        return status(locked).mayRun();
    }

    /** Why the package's checks and MCP servers may not run, with the remedy as its hint. */
    public Optional<SkillException> refusal(LockedPackage locked) {
        return refusal(locked, status(locked));
    }

    /** For checks and MCP servers, which run from the store. */
    public ApprovalStatus status(LockedPackage locked) {
        ApprovalStatus ofCommands = statusOfCommands(locked);
        if (ofCommands != ApprovalStatus.APPROVED) {
            return ofCommands;
        }
        AddedFiles added = new AddedFiles(project, environment, locked);
        ApprovalStatus ofFiles = new DeclaredCommands(locked)
                .skillFilesDigest(project, coversEveryFile(approval(locked)), added)
                .map(digest -> has(locked, SKILL_FILES, digest) ? ApprovalStatus.APPROVED : ApprovalStatus.LAPSED)
                .orElse(ApprovalStatus.EDITED);
        return ofFiles == ApprovalStatus.APPROVED && !added.areConfirmed() ? ApprovalStatus.UNCONFIRMED : ofFiles;
    }

    /** The user's own files in the package's skills, as they are now. */
    public AddedFiles addedFiles(LockedPackage locked) {
        AddedFiles added = new AddedFiles(project, environment, locked);
        if (isNeeded(locked)) {
            new DeclaredCommands(locked).skillFilesDigest(project, true, added);
        }
        return added;
    }

    /** For install scripts, which run in a copy of these files of the package. */
    public ApprovalStatus statusOfScripts(LockedPackage locked, Supplier<FileTree> files) {
        ApprovalStatus ofCommands = statusOfCommands(locked);
        if (ofCommands != ApprovalStatus.APPROVED) {
            return ofCommands;
        }
        String digest = new DeclaredCommands(locked).packageFilesDigest(files.get(), coversEveryFile(approval(locked)));
        return has(locked, PACKAGE_FILES, digest) ? ApprovalStatus.APPROVED : ApprovalStatus.LAPSED;
    }

    /** For everything that the package declares; {@code files} is asked only if it has install scripts. */
    public ApprovalStatus statusOfAll(LockedPackage locked, Supplier<FileTree> files) {
        ApprovalStatus status = status(locked);
        return status == ApprovalStatus.APPROVED && new DeclaredCommands(locked).hasScripts()
                ? statusOfScripts(locked, files)
                : status;
    }

    /** The approval of the package as it is now; {@code files} is asked only if it has install scripts. */
    public UnaryOperator<Manifest> granting(LockedPackage locked, Supplier<FileTree> files) {
        DeclaredCommands declared = new DeclaredCommands(locked);
        String skillFiles = declared.skillFilesDigest(project, true, new AddedFiles(project, environment, locked))
                .orElseThrow(() -> refusal(locked, ApprovalStatus.EDITED).orElseThrow());
        ObjectNode entry = Json.object()
                .put(SOURCE, locked.release().origin().toString())
                .put(EVERY_FILE, true)
                .put(COMMANDS, declared.commandsDigest())
                .put(SKILL_FILES, skillFiles);
        if (declared.hasScripts()) {
            entry.put(PACKAGE_FILES, declared.packageFilesDigest(files.get(), true));
        }
        return current ->
                current.edit(json -> json.set(List.of(KEY, locked.name().text()), entry));
    }

    /** Before a command runs: deletes what verification overlooks in the package's skills, such as bytecode that Python would load. */
    public static void clearLitter(LockedPackage locked, Project project) {
        locked.components()
                .ifPresent(components -> DeclaredCommands.storedFolder(locked, project).entries().keySet().stream()
                        .filter(components.files()::isLitter)
                        .map(project.folderOf(locked.name())::resolve)
                        .forEach(Folders::delete));
        for (LockedSkill skill : locked.skills().values()) {
            DeclaredCommands.stored(skill, project).entries().keySet().stream()
                    .filter(skill.fingerprint()::isLitter)
                    .map(project.folderOf(skill.name())::resolve)
                    .forEach(Folders::delete);
        }
    }

    /** Whether the manifest has an approval under this name, valid or not. */
    public boolean mentions(String name) {
        return manifest.field(KEY).get(name).isPresent();
    }

    public static UnaryOperator<Manifest> revoking(String name) {
        return current -> current.edit(json -> {
            JsonEditor without = json.remove(List.of(KEY, name));
            return without.value().get(KEY).fields().isEmpty() ? without.remove(List.of(KEY)) : without;
        });
    }

    /** The status as an error, unless it lets the package run. */
    public static Optional<SkillException> refusal(LockedPackage locked, ApprovalStatus status) {
        String name = "`" + locked.name() + "`";
        Message review = Message.of("review them with ", command("approve " + locked.name()));
        return switch (status) {
            case EXEMPT, APPROVED -> Optional.empty();
            case WAITING ->
                Optional.of(SkillException.refused("unapproved", "the commands of " + name + " are not approved")
                        .hint(review));
            case LAPSED ->
                Optional.of(SkillException.refused(
                                "unapproved", "the commands of " + name + " have changed since they were approved")
                        .hint(review));
            case UNCONFIRMED ->
                Optional.of(SkillException.refused(
                                "unapproved",
                                "files were added or changed beside the commands of " + name
                                        + ", and are not confirmed on this machine")
                        .hint(review));
            case EDITED ->
                Optional.of(SkillException.refused(
                                "modified",
                                "the installed files of " + name + " differ from `" + Lock.FILE
                                        + "`, so its commands do not run")
                        .hint(
                                "see how with ",
                                command("verify"),
                                ", or restore them with ",
                                command("install --force")));
        };
    }

    private ApprovalStatus statusOfCommands(LockedPackage locked) {
        if (!isNeeded(locked)) {
            return ApprovalStatus.EXEMPT;
        }
        if (!mentions(locked.name().text())) {
            return ApprovalStatus.WAITING;
        }
        return has(locked, SOURCE, locked.release().origin().toString())
                        && has(locked, COMMANDS, new DeclaredCommands(locked).commandsDigest())
                        && (coversEveryFile(approval(locked)) || released.holdsFor(approval(locked), locked))
                ? ApprovalStatus.APPROVED
                : ApprovalStatus.LAPSED;
    }

    private boolean has(LockedPackage locked, String field, String value) {
        return approval(locked).get(field).optionalString().equals(Optional.of(value));
    }

    private JsonValue approval(LockedPackage locked) {
        return manifest.field(KEY).get(locked.name().text());
    }

    static boolean coversEveryFile(JsonValue approval) {
        return approval.get(EVERY_FILE).bool(false);
    }
}
