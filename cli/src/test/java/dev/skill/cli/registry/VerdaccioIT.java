package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.Session;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.client.npm.RegistryServices;
import dev.skill.core.json.JsonValue;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Our client beside the real Verdaccio and the real npm. */
class VerdaccioIT extends SandboxTest {
    @BeforeEach
    void isolate() {
        sandbox.set("npm_config_update_notifier", "false")
                .set("npm_config_audit", "false")
                .set("npm_config_fund", "false");
    }

    @Test
    void whatWePublishToVerdaccioIsInstalledByUsAndByNpm() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String url = "http://127.0.0.1:" + port + "/";
        sandbox.set("SKILL_REGISTRY", url).set("npm_config_registry", url);
        Folder server = sandbox.folder("verdaccio").write("config.yaml", """
                storage: ./storage
                auth: {htpasswd: {file: ./htpasswd}}
                uplinks: {}
                web: {enable: false}
                packages:
                  '**': {access: $all, publish: $authenticated, unpublish: $authenticated}
                log: {type: stdout, format: pretty, level: warn}
                """);
        Process verdaccio = server.environment()
                .process(List.of(
                        Interop.tools("npm")
                                .resolve("node_modules/.bin/verdaccio")
                                .toString(),
                        "--config",
                        "config.yaml",
                        "--listen",
                        "127.0.0.1:" + port))
                .redirectErrorStream(true)
                .redirectOutput(server.path().resolve("log").toFile())
                .start();
        try {
            for (int waited = 0; !server.read("log").contains("http address"); waited++) {
                assertThat(verdaccio.isAlive() && waited < 600)
                        .as(server.read("log"))
                        .isTrue();
                Thread.sleep(200);
            }
            logInToVerdaccio();
            publishAndInstall();
            maintain();
        } finally {
            verdaccio.destroyForcibly().waitFor();
        }
    }

    private void logInToVerdaccio() {
        Folder home = sandbox.home().write("right", "member\ncorrect horse\n").write("wrong", "member\nwrong horse\n");
        Function<String, Run> login = file -> Run.of(
                home.launcher("login").redirectInput(home.path().resolve(file).toFile()));
        login.apply("right").ok();
        home.launch("logout").ok();
        login.apply("wrong").exits(1);
        login.apply("right").ok();
        assertThat(home.launch("whoami").ok().out()).isEqualTo("member\n");
    }

    private void publishAndInstall() {
        Folder work = sandbox.folder("work");
        work.launch("new", "review", "-d", "Reviews a change. Use when asked to.")
                .ok();
        work.launch("new", "@acme/deploy", "-d", "Deploys. Use when shipping.").ok();
        work.write("deploy/skill.json", """
                {"name": "@acme/deploy", "dependencies": {"review": {"source": "^0.1.0", "skills": ["review"]}},
                 "peerDependencies": {"@builtin/lint-typescript": {"source": "^1", "optional": true}}}
                """)
                .write("deploy/scripts/run.sh", "echo hi\n")
                .executable("deploy/scripts/run.sh");
        work.launch("publish", "review").ok();
        work.launch("publish", "deploy", "--access", "public").ok();
        work.launch("publish", "deploy").refused("version-exists");

        Folder ours = sandbox.folder("ours");
        ours.launch("install", "@acme/deploy").ok();
        ours.launch("verify").ok();
        Folder theirs = sandbox.folder("theirs").write("package.json", "{}");
        theirs.exec("npm", "install", "@acme/deploy").ok();
        assertThat(theirs.in("node_modules/@acme/deploy/skills/deploy").snapshot())
                .hasSize(2)
                .isEqualTo(ours.in(".agents/skills/deploy").snapshot());
        assertThat(theirs.read("node_modules/review/skills/review/SKILL.md")).isEqualTo(ours.stored("review"));
        try (Session session = work.session(OutputStream.nullOutputStream())) {
            RegistryServices services = session.sources()
                    .npm()
                    .services(session.sources().registries().general());
            assertThat(services.search("deploy", 10).orElseThrow())
                    .extracting(hit -> hit.name().text())
                    .containsExactly("@acme/deploy");
        }
    }

    private void maintain() {
        Folder deploy = sandbox.folder("work/deploy");
        deploy.launch("version", "minor").ok();
        deploy.launch("publish", "--tag", "next").ok();
        deploy.launch("dist-tag", "add", "@acme/deploy@0.2.0").ok();
        deploy.launch("dist-tag", "rm", "@acme/deploy", "next").ok();
        deploy.launch("deprecate", "@acme/deploy@0.1", "use 0.2").ok();
        assertThat(view("@acme/deploy@0.1.0").get("deprecated").string()).isEqualTo("use 0.2");
        assertThat(view("@acme/deploy").get("dist-tags").stringMap()).isEqualTo(Map.of("latest", "0.2.0"));

        deploy.launch("deprecate", "@acme/deploy", "--undo").ok();
        assertThat(deploy.launch("unpublish", "@acme/deploy@0.2.0").ok().err()).doesNotContain("warning");
        JsonValue left = view("@acme/deploy");
        assertThat(left.get("version").string()).isEqualTo("0.1.0");
        assertThat(left.get("deprecated").stringIfAny().orElse("")).isEmpty();
        deploy.launch("unpublish", "@acme/deploy", "--force").ok();
        deploy.launch("info", "@acme/deploy").refused("not-found");
    }

    private JsonValue view(String spec) {
        return sandbox.home()
                .exec("npm", "view", spec, "--json", "--prefer-online")
                .ok()
                .json();
    }
}
