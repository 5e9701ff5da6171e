package dev.skill.benchmarks;

import dev.skill.benchmarks.Workload.Contender;
import dev.skill.core.files.AtomicFiles;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Work on a loopback registry, beside npm and pnpm. Each graph is a tree in which a package needs up to four others. */
final class RegistryWorkloads implements AutoCloseable {
    private static final int CHILDREN = 4;
    private static final Duration LATENCY = Duration.ofMillis(50);

    private final Bench bench;
    private final TestRegistry registry;
    private final Set<String> seeded = new HashSet<>();

    RegistryWorkloads(Bench bench) {
        this.bench = bench;
        this.registry = TestRegistry.start(bench.work().resolve("registry"));
    }

    List<Workload> all() {
        return List.of(
                new Workload("100 packages from a loopback registry, cold", 2.5, () -> {
                    String root = tree("plain", 100, 1);
                    return List.of(
                            ours("`skill`", root, 100, Duration.ZERO),
                            peer(
                                    "npm",
                                    Bench.command(
                                            "npm", "install", root, "--no-audit", "--no-fund", "--no-update-notifier"),
                                    "node_modules"),
                            peer(
                                    "pnpm",
                                    bench.pnpm("add", root, "--config.minimum-release-age=0"),
                                    "node_modules/.pnpm"));
                }),
                new Workload(
                        "Ten times the packages (1,000 of 20 versions, with conflicts)",
                        12,
                        () -> List.of(
                                ours("`skill`", tree("thousand", 1000, 20), 1000, Duration.ZERO),
                                ours(Workload.OURSELVES + " on 100", tree("hundred", 100, 20), 100, Duration.ZERO))),
                distant("plain", 100),
                distant("wide", 341));
    }

    private Workload distant(String prefix, int packages) {
        return new Workload(
                packages + " packages, 5 deep, with 50 ms of latency",
                Workload.NO_LIMIT,
                () -> List.of(
                        ours("`skill`", tree(prefix, packages, 1), packages, LATENCY),
                        ours(Workload.OURSELVES + " with none", tree(prefix, packages, 1), packages, Duration.ZERO)));
    }

    /** Of several versions, the newer half of every third package needs a version of the last leaf that its parent rules out. */
    private String tree(String prefix, int packages, int versions) {
        if (seeded.add(prefix)) {
            for (int number = 0; number < packages; number++) {
                for (int version = 1; version <= versions; version++) {
                    String name = prefix + "-" + number;
                    Seed seed = Seed.of(name, version + ".0.0")
                            .skill(name, "Follow these steps, one after the other.\n".repeat(100))
                            .file("skills/" + name + "/notes.md", name + version);
                    for (int child = number * CHILDREN + 1;
                            child < Math.min(packages, (number + 1) * CHILDREN + 1);
                            child++) {
                        seed = seed.dependsOn(prefix + "-" + child, child == packages - 1 ? "^1.0.0" : ">=1.0.0");
                    }
                    boolean conflicts = number % 3 == 1
                            && version > 10
                            && number != packages - 1
                            && number != (packages - 2) / CHILDREN;
                    registry.add(
                            conflicts ? seed.dependsOn(prefix + "-" + (packages - 1), "^" + version + ".0.0") : seed);
                }
            }
        }
        return prefix + "-0";
    }

    private Contender ours(String label, String root, int packages, Duration latency) {
        return contender(
                label, bench.ours("install", root, "-a", "claude-code", "codex"), ".claude/skills", packages, latency);
    }

    private Contender peer(String label, List<String> command, String folder) {
        return contender(label, command, folder, 100, Duration.ZERO);
    }

    private Contender contender(String label, List<String> command, String folder, int packages, Duration latency) {
        return new Contender(label, () -> {
            registry.latency(latency);
            Path project = bench.freshProject();
            AtomicFiles.write(project.resolve("package.json"), "{}");
            Bench.Sample sample = bench.run(
                    project,
                    Stream.concat(command.stream(), Stream.of("--registry=" + registry.url()))
                            .toList());
            Bench.expect(project.resolve(folder), packages);
            return sample;
        });
    }

    @Override
    public void close() {
        registry.close();
    }
}
