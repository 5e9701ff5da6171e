package dev.skill.client.git;

import dev.skill.client.SourceSettings;
import dev.skill.core.Digest;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.process.Exit;
import dev.skill.core.process.TemporaryFolder;
import dev.skill.core.spec.GitOrigin;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One repository: asks it for its refs, and has its commits in the cache. */
final class Remote {
    private static final Pattern ABSENT =
            Pattern.compile("(?i)repository.*not found|does not appear to be a git repository|could not be found");
    private static final Pattern COMMITTED = Pattern.compile("(?md)^committer .*> (\\d{1,11}) ");
    private static final Pattern HTTP = Pattern.compile("http://(\\[[^\\]]*]|[^/:]*).*");

    private final GitOrigin origin;
    private final SourceSettings settings;
    private final Connection connection;
    private final CommitCache commits;
    private final Path folder;
    private final Memo<String, Instant> dates = new Memo<>();
    private final Memo<String, Optional<String>> earlier = new Memo<>();
    private @Nullable RemoteRefs refs;
    private @Nullable String head;

    Remote(String url, SourceSettings settings) {
        this.origin = new GitOrigin(url, "");
        this.settings = settings;
        this.connection = new Connection(url, settings);
        this.folder = settings.cache("git").resolve(Digest.sha256(url).hex().substring(0, 24));
        this.commits = new CommitCache(origin, folder, connection, settings);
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
                head = commits.fetch("HEAD").orElse(null);
                if (head != null) {
                    AtomicFiles.writeUnflushed(saved, head);
                }
            }
        }
        return head != null ? Optional.of(head) : refs().commitOf("HEAD");
    }

    private String list(Path saved) {
        settings.reporter().progress("Asking " + origin + " for its branches and tags");
        Exit result = connection.run(
                folder.resolve("none"),
                "",
                () -> {},
                url -> List.of("ls-remote", "--", url, "HEAD", "refs/heads/*", "refs/tags/*"));
        if (!result.succeeded()) {
            throw ABSENT.matcher(result.stderr()).find()
                    ? SkillException.refused(
                                    Source.NOT_FOUND, "there is no repository `" + origin + "`, or you may not read it")
                            .withDetails(GitProgram.explanation(result))
                    : unreachable(origin, result);
        }
        AtomicFiles.writeUnflushed(saved, result.out());
        return result.out();
    }

    CommitCache commits() {
        return commits;
    }

    /** The whole id of an abbreviated commit, which only the whole history can tell. */
    String expand(String digits) {
        return refs().commitStartingWith(digits)
                .or(() -> Folders.list(folder).stream()
                        .map(Folders::name)
                        .filter(name -> name.startsWith(digits))
                        .findFirst())
                .orElseGet(() -> commits.fromHistory(digits));
    }

    /** Makes a repository of the whole history, which must hold the commit. */
    void fetchHistory(Path path, String commit) {
        settings.requireOnline("the history of " + origin);
        settings.reporter().progress("Fetching the history of " + origin);
        BareRepository repository = new BareRepository(path);
        repository.create(commit);
        commits.fetchHistory(repository, commit);
    }

    /** The committer's date. One that cannot be read counts as now. */
    Instant dateOf(String commit) {
        return dates.get(commit, () -> {
            Matcher date = COMMITTED.matcher(new GitProgram(settings)
                    .ask(commits.snapshot(commit), "cat-file", "commit", commit)
                    .out());
            return date.find() ? Instant.ofEpochSecond(Long.parseLong(date.group(1))) : Instant.now();
        });
    }

    /** The newest commit of the tip's own line that is no later than that time. */
    Optional<String> lastBefore(String tip, Instant time) {
        return earlier.get(tip + time, () -> {
            try (TemporaryFolder history = new TemporaryFolder(settings.environment())) {
                fetchHistory(history.path(), tip);
                Exit found = new GitProgram(settings)
                        .ask(
                                history.path(),
                                "rev-list",
                                "-1",
                                "--first-parent",
                                "--min-age=" + Math.max(0, time.getEpochSecond()),
                                tip);
                return Optional.of(found.out().strip()).filter(GitOrigin::isCommit);
            }
        });
    }

    static SkillException unreachable(GitOrigin origin, Exit result) {
        return SkillException.environment("git", "cannot fetch from `" + origin + "`")
                .withDetails(GitProgram.explanation(result))
                .hint("check that `git ls-remote " + origin.url() + "` works");
    }
}
