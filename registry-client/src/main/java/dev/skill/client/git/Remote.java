package dev.skill.client.git;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.process.Exit;
import dev.skill.core.spec.GitOrigin;
import dev.skill.resolver.Source;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One repository: asks it for its refs, and fetches its commits into the cache. */
final class Remote {
    private static final Pattern ABSENT =
            Pattern.compile("(?i)repository.*not found|does not appear to be a git repository|could not be found");
    private static final Pattern HTTP = Pattern.compile("http://(\\[[^\\]]*]|[^/:]*).*");

    private final GitOrigin origin;
    private final SourceSettings settings;
    private final GitProgram git;
    private final Path folder;
    private @Nullable RemoteRefs refs;
    private @Nullable String head;

    Remote(String url, SourceSettings settings) {
        this.origin = new GitOrigin(url, "");
        this.settings = settings;
        this.git = new GitProgram(settings);
        this.folder = settings.cache("git").resolve(Digest.sha256(url).hex().substring(0, 24));
        Matcher http = HTTP.matcher(url);
        if (http.matches()) {
            settings.requireSecure("http", http.group(1));
        }
    }

    /** The refs as they are now; offline, as they were last seen. */
    synchronized RemoteRefs refs() {
        if (refs == null) {
            Path saved = folder.resolve("refs.txt");
            refs = RemoteRefs.parse(
                    settings.offline()
                            ? TextFiles.readIfExists(saved).orElseThrow(() -> settings.notCached(origin))
                            : list(saved));
        }
        return refs;
    }

    /** The default branch's commit. With nothing cached it must be fetched anyway, and asking first would only cost a connection. */
    synchronized Optional<String> head() {
        Path saved = folder.resolve("head.txt");
        if (refs == null && head == null) {
            if (settings.offline()) {
                head = Files.exists(folder.resolve("refs.txt"))
                        ? null
                        : TextFiles.readIfExists(saved)
                                .filter(GitOrigin::isCommit)
                                .orElse(null);
            } else if (!Files.exists(folder)) {
                head = download("HEAD", this::fetchHead).orElse(null);
                if (head != null) {
                    AtomicFiles.writeUnflushed(saved, head);
                }
            }
        }
        return head != null ? Optional.of(head) : refs().commitOf("HEAD");
    }

    /** Nothing if that fails for any reason: the longer way then works, or says why not. */
    private Optional<String> fetchHead(Path repository) {
        return fetch(repository, "--depth=1", "--", origin.url(), "HEAD:refs/heads/pin")
                        .succeeded()
                ? TextFiles.readIfExists(repository.resolve("refs/heads/pin")).map(String::strip)
                : Optional.empty();
    }

    private String list(Path saved) {
        settings.reporter().progress("Asking " + origin + " for its branches and tags");
        Exit result = git.run(
                folder.resolve("none"),
                () -> {},
                "ls-remote",
                "--",
                origin.url(),
                "HEAD",
                "refs/heads/*",
                "refs/tags/*");
        if (!result.succeeded()) {
            throw ABSENT.matcher(result.stderr()).find()
                    ? SkillException.refused(
                                    Source.NOT_FOUND, "there is no repository `" + origin + "`, or you may not read it")
                            .withDetails(GitProgram.explanation(result))
                    : unreachable(result);
        }
        AtomicFiles.writeUnflushed(saved, result.out());
        return result.out();
    }

    /** The cached repository that holds the commit, fetched if need be. */
    Path snapshot(String commit) {
        Path snapshot = folder.resolve(commit);
        if (!Files.isDirectory(snapshot)) {
            download(commit, repository -> {
                // Not every server hands out a commit by its id, or a shallow history.
                return Optional.of(
                        fetch(repository, "--depth=1", "--", origin.url(), commit + ":refs/heads/pin")
                                        .succeeded()
                                ? commit
                                : fetchAll(repository, commit));
            });
        }
        return snapshot;
    }

    /** The whole id of an abbreviated commit, which only the whole history can tell. */
    String expand(String digits) {
        return refs().commitStartingWith(digits)
                .or(() -> Folders.list(folder).stream()
                        .map(Folders::name)
                        .filter(name -> name.startsWith(digits))
                        .findFirst())
                .or(() -> download(digits, repository -> Optional.of(fetchAll(repository, digits))))
                .orElseThrow();
    }

    /** Makes a repository of the whole history, which must hold the commit. */
    void fetchHistory(Path repository, String commit) {
        settings.requireOnline("the history of " + origin);
        settings.reporter().progress("Fetching the history of " + origin);
        create(repository, commit);
        fetchAll(repository, commit);
    }

    /** Drops a damaged snapshot. It is renamed first, so that no other process finds half of it. */
    void discard(String commit) {
        Path aside = Folders.temporarySibling(folder.resolve(commit));
        try {
            Files.move(folder.resolve(commit), aside, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            return;
        } catch (IOException e) {
            throw SkillException.io("delete", folder.resolve(commit), e);
        }
        Folders.delete(aside);
    }

    /** {@code fetch} fills a new repository, and tells which commit it got. */
    private Optional<String> download(String wanted, Function<Path, Optional<String>> fetch) {
        settings.requireOnline(origin + "#" + wanted);
        settings.reporter().progress("Fetching " + origin);
        Path repository = Folders.temporarySibling(folder.resolve(wanted));
        try {
            create(repository, wanted);
            Optional<String> commit = fetch.apply(repository);
            if (commit.isPresent()) {
                keep(repository, folder.resolve(commit.get()));
            }
            return commit;
        } catch (IOException e) {
            throw SkillException.io("write", folder, e);
        } finally {
            Folders.delete(repository);
        }
    }

    private static void keep(Path repository, Path snapshot) throws IOException {
        try {
            Files.move(repository, snapshot, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            // Another process may have been first.
            if (!Files.isDirectory(snapshot)) {
                throw e;
            }
        }
    }

    /** What {@code git init --bare} would write, without a process or the user's templates. */
    private void create(Path repository, String commit) {
        try {
            Files.createDirectories(repository.resolve("objects"));
            Files.createDirectory(repository.resolve("refs"));
            Files.writeString(repository.resolve("HEAD"), "ref: refs/heads/none\n");
            Files.writeString(
                    repository.resolve("config"),
                    "[core]\nbare = true\n"
                            + (commit.length() == 64
                                    ? "repositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n"
                                    : ""));
        } catch (IOException e) {
            throw SkillException.io("write", folder, e);
        }
    }

    private String fetchAll(Path repository, String commit) {
        Exit fetched = fetch(
                repository, "--", origin.url(), "+refs/heads/*:refs/remotes/origin/*", "+refs/tags/*:refs/tags/*");
        if (!fetched.succeeded()) {
            throw unreachable(fetched);
        }
        Exit found = git.run(repository, () -> {}, "rev-parse", "--verify", "--quiet", commit + "^{commit}");
        if (!found.succeeded() || !found.out().startsWith(commit)) {
            throw SkillException.refused(Source.NO_SUCH_REF, "`" + origin + "` has no commit `" + commit + "`")
                    .hint("if it is locked and the history was rewritten, move on with ", command("update"));
        }
        return found.out().strip();
    }

    private Exit fetch(Path repository, String... arguments) {
        Runnable watch = () -> {
            long bytes = GitProgram.packedBytes(repository);
            settings.limits().check(Limit.DOWNLOAD_BYTES, bytes, origin.toString());
            if (bytes >= 1 << 20) {
                settings.reporter().progress("Fetching " + origin + " (" + (bytes >> 20) + " MiB)");
            }
        };
        String[] command = Stream.concat(
                        Stream.of("fetch", "--quiet", "--no-tags", "--no-recurse-submodules"), Stream.of(arguments))
                .toArray(String[]::new);
        Exit result = git.run(repository, watch, command);
        watch.run();
        return result;
    }

    private SkillException unreachable(Exit result) {
        return SkillException.environment("git", "cannot fetch from `" + origin + "`")
                .withDetails(GitProgram.explanation(result))
                .hint("check that `git ls-remote " + origin.url() + "` works");
    }
}
