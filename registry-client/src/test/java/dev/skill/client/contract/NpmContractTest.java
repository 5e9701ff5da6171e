package dev.skill.client.contract;

import dev.skill.client.SourceSettings;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.http.Http;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmSource;
import dev.skill.client.npm.Registries;
import dev.skill.core.json.Json;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;
import dev.skill.resolver.Source;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

final class NpmContractTest extends RemoteContract {
    private TestRegistry registry;

    @Override
    protected void start() {
        registry = closing(TestRegistry.start(root.resolve("registry")));
    }

    @Override
    protected Source create(SourceSettings settings) {
        Http http = http(settings);
        return new NpmSource(
                new NpmClient(settings, http, () -> new Registries(settings, Optional.of(registry.url()), project())),
                new BlobCache(settings, http),
                settings);
    }

    @Override
    protected void publish(String version, FileTree skill) {
        registry.add(seed(version, skill));
    }

    @Override
    protected void tamper(FileTree skill) {
        registry.overwrite(seed("1.0.0", skill));
    }

    @Override
    protected void stop() {
        registry.inject(Fault.drop());
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("demo@^1");
    }

    @Override
    protected Spec missing() {
        return Spec.parse("missing");
    }

    private static Seed seed(String version, FileTree skill) {
        Map<String, Entry> files = new HashMap<>(FileTree.ofTexts(Map.of(
                        "package.json",
                        Json.compact(Json.object().put("name", "demo").put("version", version))))
                .entries());
        skill.entries().forEach((path, entry) -> files.put("skills/demo/" + path, entry));
        return Seed.of("demo", version).tarball(Tarball.of(FileTree.of(files), "package"));
    }
}
