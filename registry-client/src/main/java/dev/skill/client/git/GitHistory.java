package dev.skill.client.git;

import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Exit;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.tree.ArchiveReader;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Spool;
import dev.skill.lockfile.Release;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A repository's whole history, in a temporary folder. Installs never need it; finding the commit that some files came from does. */
public final class GitHistory implements AutoCloseable {
    private static final int MOST_COMMITS = 2000;
    /** The files must come out as they were committed, whatever the repository's own attributes say. */
    private static final String ATTRIBUTES =
            "* -export-ignore -export-subst -text -eol -ident -filter -working-tree-encoding\n";

    /** A commit, and the id of its root tree. */
    public record Commit(String id, String tree) {}

    private final GitOrigin origin;
    private final String tip;
    private final SourceSettings settings;
    private final GitProgram git;
    private final Path repository;

    private GitHistory(GitOrigin origin, String tip, SourceSettings settings) {
        this.origin = origin.at("");
        this.tip = tip;
        this.settings = settings;
        this.git = new GitProgram(settings);
        this.repository = Folders.temporarySibling(settings.cache("git"));
    }

    /** Fetches the history that leads up to a release. */
    public static GitHistory of(Release release, SourceSettings settings) {

        GitHistory history = new GitHistory((GitOrigin) release.origin(), requireNonNull(release.revision()), settings);
        try {
            new Remote(history.origin.url(), settings).fetchHistory(history.repository, history.tip);
            AtomicFiles.writeUnflushed(history.repository.resolve("info/attributes"), ATTRIBUTES);
            return history;
        } catch (RuntimeException e) {
            history.close();
            throw e;
        }
    }

    /** The commits that changed any of these folders, newest first. */
    public List<Commit> commitsTouching(Collection<String> folders) {
        return run(
                        List.of(
                                "--literal-pathspecs",
                                "log",
                                "--full-history",
                                "--topo-order",
                                "--no-show-signature",
                                "--format=%H %T",
                                "--max-count=" + MOST_COMMITS,
                                tip),
                        folders)
                .lines()
                .map(line -> new Commit(line.split(" ")[0], line.split(" ")[1]))
                .toList();
    }

    /** The tree id of each of these folders that the commit has. */
    public Map<String, String> treesOf(Commit commit, Collection<String> folders) {
        Map<String, String> trees = new HashMap<>(Map.of("", commit.tree()));
        for (String line : run(List.of("--literal-pathspecs", "ls-tree", "-d", "-t", "-z", commit.id()), folders)
                .split("\0")) {
            // MODE TYPE ID<tab>PATH
            String[] cells = line.split("[ \t]", 4);
            if (cells.length == 4 && cells[1].equals("tree")) {
                trees.put(cells[3], cells[2]);
            }
        }
        return trees;
    }

    public FileTree files(String tree, Spool spool) {
        Path tar = repository.resolve("tree.tar");
        run(List.of("archive", "--format=tar", "--output=" + tar, tree), List.of());
        return ArchiveReader.read(tar, origin.toString(), settings.limits(), spool);
    }

    @Override
    public void close() {
        Folders.delete(repository);
    }

    private String run(List<String> arguments, Collection<String> folders) {
        List<String> command = new ArrayList<>(arguments);
        if (!folders.isEmpty()) {
            command.add("--");
            folders.forEach(folder -> command.add(folder.isEmpty() ? "." : folder));
        }
        Exit result = git.run(repository, () -> {}, command.toArray(String[]::new));
        if (!result.succeeded()) {
            throw SkillException.environment("git", "cannot read the history of `" + origin + "`")
                    .withDetails(GitProgram.explanation(result));
        }
        return result.out();
    }
}
