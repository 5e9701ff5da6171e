package dev.skill.operations.patch;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.patch.ThreeWayMerge;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where the user settles a patch's conflict with one release. It lies outside the project, so a refused update changes
 * nothing there, and no agent reads a conflict marker.
 */
public final class ConflictFolder {
    private static final String NOTE = ".conflict";
    private static final int MOST_LINES = 80;

    private final PatchTarget target;
    private final ThreeWayMerge merge;
    private final Path folder;

    /** {@code identity} tells this patch, release and project from any other. */
    public ConflictFolder(PatchTarget target, ThreeWayMerge merge, String identity, Environment environment) {
        this.target = target;
        this.merge = merge;
        this.folder = environment
                .stateFolder()
                .resolve("conflicts")
                .resolve(TreePaths.name(target.name()) + "-"
                        + Digest.sha256(identity).hex().substring(0, 12));
    }

    /** The merged files, with the user's settlement of each conflict. Until there is one, it sets the files out and refuses. */
    public FileTree settled(boolean dryRun) {
        boolean begun = Files.isDirectory(folder);
        List<ThreeWayMerge.Clash> open = merge.clashes().stream()
                .filter(clash -> !begun || isOpen(clash))
                .toList();
        if (!open.isEmpty()) {
            if (!begun && !dryRun) {
                open.forEach(this::setOut);
            }
            throw refusal(open, dryRun && !begun);
        }
        FileTree files = merge.files();
        for (ThreeWayMerge.Clash clash : merge.clashes()) {
            boolean executable = files.entries().get(clash.path()) instanceof Entry.File file && file.executable();
            Optional<byte[]> bytes = TextFiles.bytesIfExists(folder.resolve(clash.path()));
            files = bytes.isPresent()
                    ? files.with(clash.path(), new Entry.File(Content.of(bytes.get()), executable))
                    : files.without(clash.path()::equals);
        }
        return files;
    }

    /** Once the settlement is in the project's patch. */
    public void discard() {
        Folders.delete(folder);
    }

    /** A text file that has gone missing is not taken for a settlement, unless the conflict was about deleting it. */
    private boolean isOpen(ThreeWayMerge.Clash clash) {
        return clash.hunks().isEmpty()
                ? Files.exists(folder.resolve(clash.path() + NOTE))
                : TextFiles.readIfExists(folder.resolve(clash.path()))
                        .map(ThreeWayMerge::hasMarkers)
                        .orElse(true);
    }

    private void setOut(ThreeWayMerge.Clash clash) {
        if (clash.hunks().isEmpty()) {
            AtomicFiles.write(
                    folder.resolve(clash.path() + NOTE),
                    clash.path() + ": " + clash.cause()
                            + ".\nThe file beside this note, or its absence, is your side. Leave what you want there, and delete this note.\n");
        }
        merge.files()
                .content(clash.path())
                .ifPresent(content -> AtomicFiles.write(folder.resolve(clash.path()), content.bytes()));
    }

    private SkillException refusal(List<ThreeWayMerge.Clash> open, boolean unwritten) {
        List<String> lines = new ArrayList<>();
        for (ThreeWayMerge.Clash clash : open) {
            lines.add(target.folder() + "/" + clash.path() + ": " + clash.cause());
            lines.addAll(clash.hunks());
        }
        return SkillException.refused(
                        "patch-conflict",
                        "your patch of `" + target.name() + "` conflicts with `"
                                + target.owner().name() + "` "
                                + target.owner().release().label() + ", so nothing was changed")
                .withDetails(Words.first(lines, MOST_LINES))
                .hint(
                        unwritten
                                ? "without `--dry-run`, the files are set out for you to resolve"
                                : "resolve it in "
                                        + Words.quoted(
                                                open,
                                                clash -> folder.resolve(clash.path()
                                                        + (clash.hunks().isEmpty() ? NOTE : "")),
                                                5)
                                        + ", then run this command again")
                .hint("or give the patch up with ", command("patch " + target.name() + " --remove"));
    }
}
