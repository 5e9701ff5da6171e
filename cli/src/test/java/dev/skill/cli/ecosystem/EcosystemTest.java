package dev.skill.cli.ecosystem;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.client.pack.Zip;
import dev.skill.core.UserConfig;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.FileTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A sandbox in which nothing leads off this machine: Maven's default repository and GitHub are folders, and each service is a loopback host. */
abstract class EcosystemTest extends SandboxTest {
    private final List<Host> hosts = new ArrayList<>();

    protected Host hub;

    @BeforeEach
    final void keepToThisMachine() {
        hub = host("hub");
        mavenSettings("");
        sandbox.home()
                .write(
                        ".gitconfig",
                        "[url \"file://" + sandbox.folder("github").path() + "/\"]\ninsteadOf = https://github.com/\n");
        config("clawhub", hub.url());
        config("search.skills-sh", hub.url());
        config("registry", hub.url());
        config("http.retries", "0");
    }

    @AfterEach
    final void stopHosts() {
        hosts.forEach(Host::close);
    }

    protected final Host host(String folder) {
        Host host = new Host(sandbox.folder(folder));
        hosts.add(host);
        return host;
    }

    protected final void config(String key, String value) {
        UserConfig.read(project.environment()).set(key, value);
    }

    /** Writes {@code settings.xml} with these elements in it. */
    protected final void mavenSettings(String elements) {
        sandbox.home()
                .write(
                        ".m2/settings.xml",
                        "<settings><mirrors><mirror><id>none</id><mirrorOf>central</mirrorOf><url>"
                                + sandbox.folder("central").path().toUri() + "</url></mirror></mirrors>" + elements
                                + "</settings>");
    }

    protected final Folder github(String repository) {
        return sandbox.folder("github/" + repository + ".git");
    }

    protected final Folder authored(String name, String version, String... skills) {
        Folder folder = sandbox.folder("author")
                .delete(name)
                .in(name)
                .write(
                        "skill.json",
                        "{\"name\": \"@acme/" + name + "\", \"version\": \"" + version + "\", \"license\": \"MIT\"}");
        Stream.of(skills).forEach(skill -> folder.withSkill(skill, "From " + name + " " + version + "."));
        return folder;
    }

    protected final JsonValue locked(String name) {
        return Json.parse(project.read("skill.lock"), "skill.lock")
                .get("packages")
                .get(name);
    }

    protected final String stored(String skill) {
        return project.read(".agents/skills/" + skill + "/SKILL.md");
    }

    /** Drops everything but the manifest and the lock, as a teammate's fresh clone would have it. */
    protected final void becomeFreshClone() {
        project.delete(".agents").delete(".claude");
        sandbox.emptyCache();
    }

    protected static byte[] zip(Map<String, String> texts) {
        return Zip.of(FileTree.ofTexts(texts).files());
    }
}
