package dev.skill.checks.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.process.Git;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks git about the files under the environment's folder, from which paths count. */
public record Repository(Environment environment) {
    private static final Pattern OBJECT = Pattern.compile("\\p{XDigit}+ (\\w+) (\\d{1,9})\\n");

    /** A larger file is data, whose earlier content is not needed. */
    private static final long MOST_BYTES = 4 << 20;

    /** The files, deleted ones too, that differ from the last commit, or from where this branch left {@code since}. */
    public List<String> changed(Optional<String> since) {
        environment.requireProgram("git", "finds the changed files");
        List<String> untracked = ask("", "ls-files", "-z", "--others", "--exclude-standard")
                .orElseThrow(() -> SkillException.refused(
                                "no-repository", "`" + environment.workingFolder() + "` is not in a git repository")
                        .hint("name the files instead"));
        String base = base(since);
        // Before the first commit there is no HEAD, and everything is new.
        List<String> tracked = ask("", "diff", "-z", "--name-only", "--no-renames", "--relative", base, "--")
                .orElseGet(this::listed);
        return Stream.concat(tracked.stream(), untracked.stream()).distinct().toList();
    }

    /** The commit that {@link #changed} compares with. */
    public String base(Optional<String> since) {
        return since.map(this::branchPoint).orElse("HEAD");
    }

    /** What these files held in a commit; those that it lacks are left out. Line endings are as the files have them now. */
    public Map<String, byte[]> contents(String commit, Collection<String> files) {
        List<String> names = files.stream()
                .filter(file -> !file.contains("\n")
                        && environment.workingFolder().resolve(file).toFile().length() <= MOST_BYTES)
                .toList();
        String input = names.stream().map(file -> commit + ":./" + file + "\n").collect(Collectors.joining());
        String batch = Git.ask(environment, input, Duration.ofMinutes(2), "cat-file", "--batch")
                .map(exit -> new String(exit.stdout(), ISO_8859_1))
                .orElse("");
        Map<String, byte[]> contents = new HashMap<>();
        int at = 0;
        for (int i = 0; i < names.size() && at < batch.length(); i++) {
            int start = batch.indexOf('\n', at) + 1;
            Matcher header = OBJECT.matcher(batch).region(at, start);
            at = start;
            if (header.matches()) {
                at += Integer.parseInt(header.group(2)) + 1;
                if (header.group(1).equals("blob")) {
                    contents.put(names.get(i), withEndingsOf(names.get(i), batch.substring(start, at - 1)));
                }
            }
        }
        return contents;
    }

    /** Git may store with LF what it checks out with CRLF. */
    private byte[] withEndingsOf(String file, String stored) {
        boolean converted = !stored.contains("\r")
                && ProjectFiles.textOf(environment.workingFolder().resolve(file))
                        .contains("\r\n");
        return (converted ? stored.replace("\n", "\r\n") : stored).getBytes(ISO_8859_1);
    }

    /** Every file that git does not ignore; none outside a repository. */
    List<String> listed() {
        return ask("", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .orElse(List.of());
    }

    /** Those that {@code .gitattributes} calls generated or vendored. */
    Set<String> markedGenerated(Collection<String> files) {
        List<String> triples = ask(
                        String.join("\0", files),
                        "check-attr",
                        "-z",
                        "--stdin",
                        "linguist-generated",
                        "linguist-vendored")
                .orElse(List.of());
        Set<String> marked = new HashSet<>();
        for (int i = 0; i + 2 < triples.size(); i += 3) {
            if (List.of("set", "true").contains(triples.get(i + 2))) {
                marked.add(triples.get(i));
            }
        }
        return marked;
    }

    private String branchPoint(String ref) {
        return ask("", "merge-base", "--end-of-options", ref, "HEAD")
                .map(lines -> lines.get(0).strip())
                .orElseThrow(() -> SkillException.refused(
                                "unknown-ref", "git finds no commit that `" + ref + "` and `HEAD` share")
                        .hint("check the name; in a shallow clone, fetch more history"));
    }

    private Optional<List<String>> ask(String input, String... arguments) {
        return Git.ask(environment, input, Duration.ofMinutes(2), arguments)
                .map(exit -> exit.stdout().length == 0
                        ? List.of()
                        : List.of(exit.out().split("\0")));
    }
}
