package dev.skill.client.git;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Exit;
import dev.skill.core.spec.GitOrigin;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The cached commits of one repository, each a bare repository of its own.
 *
 * <p>A commit is fetched whole, in one request, unless the download turns out to be large. Then it is broken off, and the
 * commit is fetched without its files, which follow when they are asked for. Such snapshots lie in {@code partial/}, and
 * once that folder exists, later commits go there at once.
 */
final class CommitCache {
    private static final long MANY_OBJECTS = 20_000;
    private static final long MANY_BYTES = 32 << 20;
    private static final String PROMISOR = "skill-cache";

    private final GitOrigin origin;
    private final Path folder;
    private final Path partial;
    private final Connection connection;
    private final SourceSettings settings;
    private volatile boolean damaged;

    private enum Extent {
        WHOLE_IF_SMALL,
        WITHOUT_FILES,
        WHOLE
    }

    private static final class TooLarge extends RuntimeException {}

    CommitCache(GitOrigin origin, Path folder, Connection connection, SourceSettings settings) {
        this.origin = origin;
        this.folder = folder;
        this.partial = folder.resolve("partial");
        this.connection = connection;
        this.settings = settings;
    }

    /** The repository that holds the commit, fetched if need be. */
    Path snapshot(String commit) {
        // Not every server hands out a commit by its id, or a shallow history.
        return cached(commit)
                .or(() -> fetch(commit).flatMap(this::cached))
                .orElseGet(() -> folder.resolve(fromHistory(commit)));
    }

    boolean isPartial(Path snapshot) {
        return snapshot.startsWith(partial);
    }

    private Optional<Path> cached(String commit) {
        return Stream.of(folder.resolve(commit), partial.resolve(commit))
                .filter(Files::isDirectory)
                .findFirst();
    }

    /** Fetches {@code HEAD} or a commit, and tells which commit that is; nothing if it fails for any reason. */
    Optional<String> fetch(String wanted) {
        try {
            if (!Files.isDirectory(partial)) {
                return fetch(wanted, Extent.WHOLE_IF_SMALL, !damaged);
            }
        } catch (TooLarge e) {
            settings.reporter().debug("`" + origin + "` is large, so only the files that are read are fetched");
        }
        return fetch(wanted, Extent.WITHOUT_FILES, !damaged).or(() -> fetch(wanted, Extent.WHOLE, false));
    }

    private Optional<String> fetch(String wanted, Extent extent, boolean reuse) {
        return inNewRepository(wanted, repository -> {
            boolean reused = reuse && repository.buildOn(extent == Extent.WITHOUT_FILES ? partial : folder);
            Exit exit =
                    download(repository, extent, "", List.of("--depth=1"), List.of(wanted + ":" + BareRepository.PIN));
            Optional<String> commit = repository.pin().filter(pin -> exit.succeeded());
            if (commit.isEmpty()) {
                return reused ? fetch(wanted, extent, false) : commit;
            }
            boolean filtered =
                    extent == Extent.WITHOUT_FILES && (reused || !exit.stderr().contains("filtering not recognized"));
            repository.keepAs((filtered ? partial : folder).resolve(commit.get()));
            return commit;
        });
    }

    /** Adds files to a partial snapshot in one request. A server that will not hand them out gives the whole commit instead. */
    void fetchBlobs(String commit, Collection<String> ids) {
        settings.requireOnline(origin + "#" + commit);
        BareRepository repository = new BareRepository(partial.resolve(commit));
        Exit exit = download(
                repository,
                Extent.WITHOUT_FILES,
                String.join("\n", ids) + "\n",
                List.of("--no-write-fetch-head", "--stdin"),
                List.of());
        if (!exit.succeeded() && fetch(commit, Extent.WHOLE, false).isEmpty()) {
            fromHistory(commit);
        }
    }

    /** Caches the whole history for a commit, which may be abbreviated, and returns its id. */
    String fromHistory(String digits) {
        return inNewRepository(digits, repository -> {
            String commit = fetchHistory(repository, digits);
            repository.keepAs(folder.resolve(commit));
            return commit;
        });
    }

    String fetchHistory(BareRepository repository, String commit) {
        Exit fetched = download(
                repository,
                Extent.WHOLE,
                "",
                List.of(),
                List.of("+refs/heads/*:refs/remotes/origin/*", "+refs/tags/*:refs/tags/*"));
        if (!fetched.succeeded()) {
            throw Remote.unreachable(origin, fetched);
        }
        Exit found = new GitProgram(settings)
                .ask(repository.path(), "rev-parse", "--verify", "--quiet", commit + "^{commit}");
        if (!found.succeeded() || !found.out().startsWith(commit)) {
            throw SkillException.refused(Source.NO_SUCH_REF, "`" + origin + "` has no commit `" + commit + "`")
                    .hint("if it is locked and the history was rewritten, move on with ", command("update"));
        }
        return found.out().strip();
    }

    /** Drops a damaged snapshot. Others may share its packs, so none is built on from now. */
    void discard(String commit) {
        damaged = true;
        new BareRepository(folder.resolve(commit)).discard();
        new BareRepository(partial.resolve(commit)).discard();
    }

    private <T> T inNewRepository(String wanted, Function<BareRepository, T> fill) {
        settings.requireOnline(origin + "#" + wanted);
        settings.reporter().progress("Fetching " + origin);
        BareRepository repository = new BareRepository(Folders.temporarySibling(folder.resolve(wanted)));
        try {
            repository.create(wanted);
            return fill.apply(repository);
        } finally {
            Folders.delete(repository.path());
        }
    }

    private Exit download(
            BareRepository repository, Extent extent, String ids, List<String> options, List<String> refs) {
        long before = repository.packedBytes();
        Consumer<Boolean> check = running -> {
            long bytes = repository.packedBytes() - before;
            if (extent == Extent.WHOLE_IF_SMALL
                    && (bytes > settings.limits().of(Limit.DOWNLOAD_BYTES)
                            || (running && (bytes > MANY_BYTES || repository.arrivingObjects() > MANY_OBJECTS)))) {
                throw new TooLarge();
            }
            settings.limits().check(Limit.DOWNLOAD_BYTES, bytes, origin.toString());
            if (bytes >= 1 << 20) {
                settings.reporter().progress("Fetching " + origin + " (" + (bytes >> 20) + " MiB)");
            }
        };
        Exit result = connection.run(repository.path(), ids, () -> check.accept(true), url -> {
            boolean filtered = extent == Extent.WITHOUT_FILES;
            List<String> words = new ArrayList<>();
            if (filtered) {
                // The remote is never saved, or git would fetch each missing file by itself, also offline.
                Stream.of("url=" + url, "promisor=true", "partialCloneFilter=blob:none")
                        .forEach(setting -> words.addAll(List.of("-c", "remote." + PROMISOR + "." + setting)));
            }
            if (!ids.isEmpty()) {
                // A server takes a client that has a commit to have its files.
                words.addAll(List.of("-c", "fetch.negotiationAlgorithm=noop"));
            }
            words.addAll(List.of("fetch", "--quiet", "--no-tags", "--no-recurse-submodules"));
            words.addAll(options);
            words.addAll(filtered ? List.of("--filter=blob:none", "--", PROMISOR) : List.of("--", url));
            words.addAll(refs);
            return words;
        });
        check.accept(false);
        return result;
    }
}
