package dev.skill.cli.living;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.LoopbackServer;
import dev.skill.cli.testing.SandboxTest;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the scheduled job's script against a local repository and a stand-in for the host's API. */
class UpdateJobIT extends SandboxTest {
    @ParameterizedTest
    @CsvSource({"github,/repos/acme/app/pulls,PATCH", "gitlab,/projects/5/merge_requests,PUT"})
    void itOpensOneRequestRefreshesItAndLeavesOthersCommitsAlone(String forge, String path, String edit) {
        List<String> writes = new CopyOnWriteArrayList<>();
        LoopbackServer api = closing(LoopbackServer.plain(exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            if (!"Bearer secret".equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                LoopbackServer.answer(exchange, 401, "{}");
            } else if (exchange.getRequestMethod().equals("GET")) {
                LoopbackServer.answer(
                        exchange, 200, writes.isEmpty() ? "[]" : "[{\"number\":7,\"iid\":7,\"source_project_id\":5}]");
            } else {
                writes.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                        + (forge.equals("gitlab") ? URLDecoder.decode(body, UTF_8) : body));
                LoopbackServer.answer(exchange, 200, "{}");
            }
        }));
        Folder kit = sandbox.folder("kit").withSkill("a", "one");
        kit.commit();
        Folder origin = sandbox.folder("host/acme/app.git");
        origin.skill("install", kit.url()).ok();
        String main = origin.commit();
        String host = "file://" + sandbox.folder("host").path();
        String url = "http://127.0.0.1:" + api.port();
        sandbox.set("SKILL_UPDATE_TOKEN", "secret")
                .set("GITHUB_REF_NAME", "main")
                .set("GITHUB_SERVER_URL", host)
                .set("GITHUB_REPOSITORY", "acme/app")
                .set("GITHUB_API_URL", url)
                .set("CI_COMMIT_REF_NAME", "main")
                .set("CI_PROJECT_URL", host + "/acme/app")
                .set("CI_PROJECT_ID", "5")
                .set("CI_API_V4_URL", url);
        String script = Interop.checkout().resolve("integrations/update").toString();

        for (String text : List.of("two", "three")) {
            kit.withSkill("a", text).commit();
            origin.cloneTo(text)
                    .write(".skill-tool/file", "")
                    .exec(script, forge)
                    .ok();
            assertThat(origin.git("show", "skill-updates:.agents/skills/a/SKILL.md"))
                    .endsWith(text);
        }
        assertThat(writes)
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("POST " + path + " ")
                                .contains("skill-updates", "-one", "+two"),
                        second -> assertThat(second)
                                .startsWith(edit + " " + path + "/7 ")
                                .contains("+three"));
        assertThat(origin.git("rev-parse", "main", "skill-updates^")).isEqualTo(main + "\n" + main);
        assertThat(origin.git("ls-tree", "skill-updates")).doesNotContain(".skill-tool");

        String theirs = origin.git("commit-tree", "-p", "skill-updates", "-m", "mine", "main^{tree}");
        origin.git("branch", "--force", "skill-updates", theirs);
        assertThat(origin.cloneTo("later").exec(script, forge).ok().out()).contains("left alone");
        assertThat(origin.git("rev-parse", "skill-updates")).isEqualTo(theirs);
        assertThat(writes).hasSize(2);
    }
}
