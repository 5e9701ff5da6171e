package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A source held in memory, which notes what it is asked. A dependency is written `name spec`, or `name? spec` if it is optional. */
final class Universe implements Source {
    private final Map<Origin, List<Candidate>> releases = new HashMap<>();
    private final Map<Release, List<Dependency>> dependencies = new HashMap<>();
    private final Map<Spec, Release> refs = new HashMap<>();
    private final Set<Origin> asked = ConcurrentHashMap.newKeySet();
    private volatile Consumer<Origin> onQuestion = origin -> {};
    private volatile Consumer<Release> onReading = release -> {};

    /** {@code release} is `name version`; the name may be any source. */
    Universe add(String release, String... needs) {
        Release added = release(release);
        List<Candidate> all = releases.computeIfAbsent(added.origin(), key -> new ArrayList<>());
        all.add(Candidate.of(added));
        all.sort(Comparator.comparing(
                        (Candidate candidate) -> candidate.release().version())
                .reversed());
        dependencies.put(added, Stream.of(needs).map(Universe::dependency).toList());
        return this;
    }

    Universe deprecate(String release) {
        Release old = release(release);
        releases.get(old.origin())
                .replaceAll(candidate -> candidate.release().equals(old)
                        ? new Candidate(old, Optional.of("old"), Optional.empty())
                        : candidate);
        return this;
    }

    /** Leaves the release on offer, with nothing behind it. */
    Universe lose(String release) {
        dependencies.remove(release(release));
        return this;
    }

    Universe tag(String tag, String release) {
        refs.put(new Spec(release(release).origin(), new Selector.Ref(tag)), release(release));
        return this;
    }

    void onQuestion(Consumer<Origin> action) {
        onQuestion = action;
    }

    void onReading(Consumer<Release> action) {
        onReading = action;
    }

    /** Answers about a group's packages only once {@code size} of them are being asked about, and fails if they never are. */
    void answerOnlyInGroups(Function<String, String> groupOf, int size) {
        Map<String, CountDownLatch> groups = new ConcurrentHashMap<>();
        Set<Origin> arrived = ConcurrentHashMap.newKeySet();
        onQuestion(origin -> {
            String group = groupOf.apply(origin.defaultName().text());
            if (group != null) {
                CountDownLatch others = groups.computeIfAbsent(group, key -> new CountDownLatch(size));
                if (arrived.add(origin)) {
                    others.countDown();
                }
                try {
                    assertThat(others.await(30, TimeUnit.SECONDS))
                            .as("all of `%s` are asked about at once", group)
                            .isTrue();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }
        });
    }

    /** The names asked about since the last call. */
    Set<String> asked() {
        Set<String> names =
                asked.stream().map(origin -> origin.defaultName().text()).collect(Collectors.toSet());
        asked.clear();
        return names;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        asked.add(spec.origin());
        onQuestion.accept(spec.origin());
        if (!releases.containsKey(spec.origin())) {
            throw SkillException.refused(NOT_FOUND, "there is no `" + spec.origin() + "`");
        }
        return releases.get(spec.origin()).stream()
                .filter(candidate -> accepts(spec, candidate.release()))
                .toList();
    }

    boolean accepts(Spec spec, Release release) {
        if (spec.selector() instanceof Selector.Ref) {
            return release.equals(refs.get(spec));
        }
        return spec.origin().equals(release.origin())
                && (!(spec.selector() instanceof Selector.InRange in)
                        || in.range().contains(release.version()));
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        asked.add(release.origin());
        onReading.accept(release);
        if (!dependencies.containsKey(release)) {
            throw SkillException.refused(NOT_FOUND, "its folder is missing");
        }
        return dependencies.get(release);
    }

    @Override
    public Fetched fetch(Release release) {
        throw new AssertionError("the solver needs no files");
    }

    List<Release> releasesOf(Origin origin) {
        return releases.getOrDefault(origin, List.of()).stream()
                .map(Candidate::release)
                .toList();
    }

    List<Dependency> needsOf(Release release) {
        return dependencies.get(release);
    }

    static Release release(String text) {
        String[] parts = text.split(" ");
        return new Release(Spec.parse(parts[0]).origin(), Version.parse(parts[1]), null, null);
    }

    static Dependency dependency(String text) {
        String[] parts = text.split(" ", 2);
        PackageName name = new PackageName(parts[0].replace("?", ""));
        return new Dependency(
                name, SpecParser.parseEntry(name, parts[1]).spec(), Selection.STANDARD, parts[0].endsWith("?"));
    }

    /** An entry that starts with `!` is an override. */
    static Manifest manifest(String... entries) {
        ObjectNode json = Json.object();
        for (String entry : entries) {
            Dependency dependency = dependency(entry.replace("!", ""));
            json.withObjectProperty(entry.startsWith("!") ? "overrides" : "dependencies")
                    .set(dependency.name().text(), dependency.toJson());
        }
        return Manifest.parse(Json.compact(json), Manifest.FILE);
    }

    /** What the installer would lock. */
    static List<LockedPackage> lock(Manifest manifest, Map<PackageName, Resolved> chosen) {
        return Requirement.walk(manifest, name -> chosen.get(name).dependencies()).entrySet().stream()
                .map(requirement -> new LockedPackage(
                        requirement.getKey(),
                        chosen.get(requirement.getKey()).release(),
                        requirement.getValue(),
                        Optional.empty(),
                        chosen.get(requirement.getKey()).dependencies(),
                        Json.object(),
                        new TreeMap<>()))
                .toList();
    }

    /** As in "a 1.0.0, b 2.0.0". */
    static String summary(Map<PackageName, Resolved> chosen) {
        return chosen.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().release().version())
                .collect(Collectors.joining(", "));
    }
}
