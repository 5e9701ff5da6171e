package dev.skill.client.git;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Branches, tags, commits, and ranges over tags. A release is pinned by its commit. */
public final class GitSource implements Source {
    private static final Pattern ABBREVIATED = Pattern.compile("[0-9a-f]{7,39}");

    private final SourceSettings settings;
    private final Memo<String, Remote> remotes = new Memo<>();
    private final Memo<String, Snapshot> snapshots = new Memo<>();
    private final Memo<String, FileTree> trees = new Memo<>();
    private final Memo<String, Map<String, String>> submoduleUrls = new Memo<>();
    private final Memo<String, PackageInfo> infos = new Memo<>();

    public GitSource(SourceSettings settings) {
        this.settings = settings;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        GitOrigin origin = (GitOrigin) spec.origin();
        if (spec.selector() instanceof Selector.InRange in) {
            return remote(origin).refs().versions(origin.defaultName().text()).entrySet().stream()
                    .filter(tag -> in.range().contains(tag.getKey()))
                    .map(tag -> Candidate.of(new Release(origin, tag.getKey(), tag.getValue(), null)))
                    .toList();
        }
        return List.of(Candidate.of(
                release(origin, spec.selector() instanceof Selector.Ref ref ? ref.name() : "HEAD")));
    }

    @Override
    public Fetched fetch(Release release) {
        GitOrigin origin = (GitOrigin) release.origin();
        String commit = requireNonNull(release.revision());
        return new Fetched(release, tree(origin, commit), info(origin, commit));
    }

    @Override
    public Optional<Instant> dateOf(Release release) {
        return Optional.of(remote((GitOrigin) release.origin()).dateOf(requireNonNull(release.revision())));
    }

    @Override
    public Optional<Release> asOf(Spec spec, Instant time) {
        GitOrigin origin = (GitOrigin) spec.origin();
        String written = spec.selector() instanceof Selector.Ref ref ? ref.name() : "HEAD";
        if (spec.selector() instanceof Selector.InRange) {
            return Optional.empty();
        }
        Release tip = release(origin, written);
        boolean branch = written.equals("HEAD")
                || remote(origin).refs().commits().keySet().stream()
                        .anyMatch(name -> TreePaths.isWithin("refs/heads/" + written, name));
        return Optional.of(requireNonNull(tip.revision()))
                .filter(any -> branch)
                .flatMap(commit -> remote(origin).lastBefore(commit, time))
                .map(commit -> untagged((GitOrigin) tip.origin(), commit));
    }

    @Override
    public void close() {
        snapshots.known().forEach(Snapshot::close);
    }

    /** The ref may run on into a folder, as in a browser URL. Its longest part that names something is the ref. */
    private Release release(GitOrigin origin, String written) {
        String first = written.split("/")[0].toLowerCase(Locale.ROOT);
        GitOrigin belowFirst = below(origin, written, first);
        if (GitOrigin.isCommit(first)) {
            return untagged(belowFirst, first);
        }
        Optional<String> head = written.equals("HEAD") ? remote(origin).head() : Optional.empty();
        if (head.isPresent()) {
            return untagged(origin, head.get());
        }
        RemoteRefs refs = remote(origin).refs();
        for (String ref = written; !ref.isEmpty(); ref = TreePaths.parent(ref)) {
            Optional<String> commit = refs.commitOf(ref);
            if (commit.isPresent()) {
                GitOrigin folder = below(origin, written, ref);
                return refs.versionOf(ref, folder.defaultName().text())
                        .map(version -> new Release(folder, version, commit.get(), null))
                        .orElseGet(() -> untagged(folder, commit.get()));
            }
        }
        if (ABBREVIATED.matcher(first).matches()) {
            return untagged(belowFirst, remote(origin).expand(first));
        }
        if (refs.commits().isEmpty()) {
            throw SkillException.refused(NO_SUCH_REF, "`" + origin.at("") + "` has no commits");
        }
        throw SkillException.refused(
                        NO_SUCH_REF,
                        "`" + origin.at("") + "` has no "
                                + (written.equals("HEAD") ? "default branch" : "branch or tag `" + written + "`"))
                .hint(Words.closest(written, refs.names())
                        .map(name -> "did you mean `#" + name + "`?")
                        .orElse("it has " + Words.quoted(refs.names(), 8)));
    }

    private static GitOrigin below(GitOrigin origin, String written, String ref) {
        return origin.below(TreePaths.normalize(written.substring(ref.length())));
    }

    private Release untagged(GitOrigin origin, String commit) {
        return new Release(origin, info(origin, commit).version(), commit, null);
    }

    private PackageInfo info(GitOrigin origin, String commit) {
        FileTree tree = tree(origin, commit);
        return infos.get(origin + "#" + commit, () -> PackageInfo.read(tree, settings.limits(), origin));
    }

    private FileTree tree(GitOrigin origin, String commit) {
        return trees.get(origin + "#" + commit, () -> {
            Snapshot snapshot = snapshots.get(
                    origin.url() + "#" + commit,
                    () -> new Snapshot(
                            remote(origin).commits(), commit, origin.at("").toString(), settings));
            Supplier<Map<String, String>> urls =
                    () -> submoduleUrls.get(origin.url() + "#" + commit, snapshot::submoduleUrls);
            FileTree tree = snapshot.tree(
                    origin.path(),
                    (path, pinned) -> new Entry.Submodule(permit -> {
                        GitOrigin inner =
                                SubmoduleUrls.origin(origin, urls.get().getOrDefault(path, ""));
                        permit.accept(inner);
                        return tree(inner, pinned);
                    }));
            if (tree.isEmpty() && !origin.path().isEmpty()) {
                SkillException missing = SkillException.refused(
                        NOT_FOUND,
                        "`" + origin.at("") + "` has no folder `" + origin.path() + "` at " + commit.substring(0, 7));
                urls.get().keySet().stream()
                        .filter(path -> TreePaths.isWithin(origin.path() + "/.", path))
                        .forEach(path -> missing.hint(
                                "`" + path + "` is a submodule; take a skill in it with ",
                                command("install " + origin.at("") + " --skill NAME")));
                throw missing;
            }
            return tree;
        });
    }

    private Remote remote(GitOrigin origin) {
        return remotes.get(origin.url(), () -> new Remote(origin.url(), settings));
    }
}
