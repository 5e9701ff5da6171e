package dev.skill.cli.graph;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.RegistryFixture;
import dev.skill.cli.testing.Run;
import dev.skill.core.files.Folders;
import dev.skill.testregistry.Seed;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Shorthands for publishing a graph of packages and installing it. */
abstract class GraphFixture extends RegistryFixture {
    /** {@code release} is `name version`, and each need `name spec`. */
    void publish(String release, String... needs) {
        Seed seed = Seed.of(release.split(" ")[0], release.split(" ")[1]);
        Stream.of(needs).map(need -> need.split(" ", 2)).forEach(need -> seed.dependsOn(need[0], need[1]));
        registry.add(seed);
    }

    /** Writes the manifest, in which single quotes stand for double ones, and installs it. */
    Run install(String manifest) {
        return project.write("skill.json", manifest.replace('\'', '"')).skill("install");
    }

    /** Commits a new state of a repository's one skill, with these tags. */
    static String release(Folder repository, String... tags) {
        String commit = repository
                .withSkill(
                        Folders.name(repository.path()),
                        "After " + List.of(tags) + repository.snapshot().values())
                .commit();
        Stream.of(tags).forEach(tag -> repository.git("tag", tag));
        return commit;
    }

    /** As in "a 1.0.0, b 2.0.0". */
    String versions() {
        return String.join(", ", project.packages());
    }

    Map<String, String> entries(String section) {
        return project.json("skill.json").get(section).stringMap();
    }
}
