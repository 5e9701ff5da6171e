package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.Folders;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our sources and destinations against real Maven, a real SkillsJar and the real {@code skills} CLI. */
final class EcosystemIT extends SandboxTest {
    private static final String SKILLS_JAR =
            "com.skillsjars:sivaprasadreddy__sivalabs-agent-skills__spring-boot:2026_02_23-dba3310";

    /** Serves a folder on loopback for as long as a command runs. */
    private static final String SERVE = """
            const [folder, ...command] = process.argv.slice(1);
            require("http").createServer((request, response) =>
              require("fs").readFile(folder + request.url, (missing, bytes) => response.writeHead(missing ? 404 : 200).end(bytes))
            ).listen(8080, "127.0.0.1", () =>
              require("child_process").spawn(command[0], command.slice(1), {stdio: "inherit"}).on("exit", process.exit));
            """;

    private static final String SITE = "http://127.0.0.1:8080";

    @Test
    void oneProjectInstallsFromFiveKindsOfSourceAndRestoresOffline() {
        Folder git = sandbox.folder("git.git").withSkill("from-git", "Git.");
        git.commit();
        project.in("tools").withSkill("from-folder", "Folder.");
        author("jarred", "from-maven")
                .launch(
                        "publish",
                        "--maven-repo",
                        sandbox.folder("repository").path().toUri().toString())
                .ok();
        author("hosted", "from-site")
                .launch("publish", "--site", sandbox.folder("site").path().toString())
                .ok();
        try (TestRegistry registry =
                        TestRegistry.start(sandbox.folder("registry").path());
                Host site = new Host(sandbox.folder("site"));
                Host maven = new Host(sandbox.folder("repository"))) {
            registry.add(Seed.of("from-npm", "1.0.0"));
            project.launch(
                            "install",
                            git.url(),
                            "from-npm",
                            "maven:dev.skill.interop:jarred",
                            site.url(),
                            "./tools",
                            "--registry",
                            registry.url(),
                            "--maven-repo",
                            maven.url())
                    .ok();
        }
        SortedMap<String, String> installed = project.snapshot();
        Folders.delete(git.path());
        project.delete(".agents").delete(".claude");

        isolated(Interop.launcher(), "install", "--frozen", "--offline").ok();

        assertThat(project.installed())
                .containsExactly("from-folder", "from-git", "from-maven", "from-npm", "from-site");
        assertThat(project.snapshot()).isEqualTo(installed);
        project.launch("verify").ok();
    }

    @Test
    void aRealSkillsJarInstallsFromMavensDefaultRepository() {
        project.launch("install", "maven:" + SKILLS_JAR).ok();

        assertThat(project.installed()).containsExactly("spring-boot-skill");
        assertThat(project.list(".agents/skills/spring-boot-skill/references")).hasSize(8);
        project.launch("verify").ok();
    }

    @Test
    void realMavenResolvesWhatWeDeployedByRangeAndWithStrictChecksums() {
        Folder repository = sandbox.folder("repository");
        author("deployed", "stage")
                .launch("publish", "--maven-repo", repository.path().toUri().toString())
                .ok();
        Path resolved = Path.of(System.getProperty("localRepository"), "dev/skill/interop");
        Folders.delete(resolved);
        try {
            Run.of(new ProcessBuilder(
                                    "mvn",
                                    "--batch-mode",
                                    "--strict-checksums",
                                    "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:get",
                                    "-Dmaven.repo.local=" + System.getProperty("localRepository"),
                                    "-Dartifact=dev.skill.interop:deployed:[1,2)",
                                    "-DremoteRepositories=ours::::"
                                            + repository.path().toUri())
                            .directory(project.path().toFile()))
                    .ok();

            assertThat(resolved.resolve("deployed/1.0.0/deployed-1.0.0.jar"))
                    .hasBinaryContent(repository.bytes("dev/skill/interop/deployed/1.0.0/deployed-1.0.0.jar"));
            assertThat(resolved.resolve("deployed/1.0.0/deployed-1.0.0.pom")).exists();
        } finally {
            Folders.delete(resolved);
        }
    }

    @Test
    void theSkillsCliInstallsFromOurSiteAndThatProjectImports() {
        String deep = "references/" + "a-long-folder-name/".repeat(6) + "größe.md";
        Folder author = author("hosted", "stage").withSkill("rollback", "Undo.").write("skills/stage/" + deep, "Deep.");
        author.launch("publish", "--site", sandbox.folder("site").path().toString())
                .ok();

        served("skills", "add", SITE, "--skill", "*", "-a", "claude-code", "codex", "-y")
                .ok();

        assertThat(project.in(".agents/skills").snapshot())
                .isEqualTo(author.in("skills").snapshot());
        served(Interop.launcher(), "import").ok().says("Imported 2 skills");
        project.launch("verify").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"obra-superpowers", "getsentry-skills"})
    void aProjectThatTheSkillsCliSetUpImportsAtItsCommitAndVerifies(String name) {
        Folder upstream = Interop.corpus(sandbox, name);
        String commit = upstream.git("rev-parse", "HEAD");
        isolated("skills", "add", "file://" + upstream.path(), "--skill", "*", "-a", "claude-code", "codex", "-y")
                .ok();
        List<String> theirs = project.installed();
        String lock = project.read("skills-lock.json");
        upstream.git("ls-files", "*/SKILL.md")
                .lines()
                .forEach(file -> upstream.write(file, upstream.read(file) + "Later.\n"));
        upstream.commit();

        JsonValue report = project.launch("import", "--json").ok().json();

        assertThat(report.get("skills").items())
                .hasSameSizeAs(theirs)
                .isNotEmpty()
                .allSatisfy(skill -> {
                    assertThat(skill.get("state").string()).isEqualTo("adopted");
                    assertThat(skill.get("commit").string()).isEqualTo(commit);
                });
        assertThat(project.installed()).isEqualTo(theirs);
        assertThat(project.read("skills-lock.json")).isEqualTo(lock);
        project.launch("verify").ok();

        // With the copies gone, only the CLI's own hashes can lead to the commit.
        Folder clone = sandbox.folder("clone").write("skills-lock.json", lock);
        assertThat(clone.launch("import", "--json").ok().json().get("skills").items())
                .hasSameSizeAs(theirs)
                .allSatisfy(skill -> assertThat(skill.get("commit").string()).isEqualTo(commit));
    }

    @Test
    void theSkillsClisUserLockImports() {
        Folder upstream = sandbox.github("acme/skills").withSkill("pdf", "One.");
        String commit = upstream.commit();
        sandbox.redirectGitHub();
        isolated("skills", "add", "acme/skills", "-s", "pdf", "-a", "claude-code", "codex", "-y", "-g")
                .ok();
        upstream.withSkill("pdf", "Two.").commit();

        isolated(Interop.launcher(), "import", "-g").ok();

        assertThat(sandbox.home().read(".agents/skill.lock")).contains("github:acme/skills", commit);
        project.launch("verify", "-g").ok();
    }

    private Folder author(String name, String skill) {
        return sandbox.folder(name)
                .withSkill(skill, "From " + name + ".")
                .write(
                        "skill.json",
                        "{\"name\": \"" + name
                                + "\", \"version\": \"1.0.0\", \"license\": \"MIT\", \"maven\": \"dev.skill.interop\"}");
    }

    private Run served(String... command) {
        return isolated(Argv.of("node", "-e", SERVE, sandbox.folder("site").path(), command));
    }

    /** Runs with the peer tools on PATH, in a network namespace that has only loopback. */
    private Run isolated(String... command) {
        ProcessBuilder builder = project.environment().process(List.of(Argv.of(Interop.LOOPBACK_ONLY, command)));
        builder.environment()
                .put("PATH", Interop.tools("peers").resolve("node_modules/.bin") + ":" + System.getenv("PATH"));
        builder.environment().put("DISABLE_TELEMETRY", "1");
        return Run.of(builder);
    }
}
