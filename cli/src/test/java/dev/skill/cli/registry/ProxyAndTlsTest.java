package dev.skill.cli.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.LoopbackServer;
import dev.skill.cli.testing.MavenRepository;
import dev.skill.cli.testing.Sandbox;
import dev.skill.client.http.HttpCall;
import dev.skill.core.json.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code registry.invalid} exists only within these tests' own proxies. */
class ProxyAndTlsTest extends NpmFixture {
    private static final HttpHandler WHOAMI =
            exchange -> LoopbackServer.answer(exchange, 200, "{\"username\": \"member\"}");

    private static SSLContext context;
    private static String certificate;

    @BeforeAll
    static void makeCertificate(@TempDir Path folder) throws Exception {
        new Sandbox(folder)
                .folder("keys")
                .exec(
                        System.getProperty("java.home") + "/bin/keytool",
                        "-genkeypair",
                        "-alias",
                        "test",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "SAN=ip:127.0.0.1,dns:registry.invalid",
                        "-keystore",
                        "store.p12",
                        "-storepass",
                        "password")
                .ok();
        char[] password = "password".toCharArray();
        KeyStore store = KeyStore.getInstance(folder.resolve("keys/store.p12").toFile(), password);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        certificate = "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder()
                        .encodeToString(store.getCertificate("test").getEncoded()) + "\n-----END CERTIFICATE-----\n";
    }

    @BeforeEach
    void prepare() {
        logIn();
        sandbox.home().write("ca.pem", certificate);
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyOnceTheUserNamesIt() throws IOException {
        sandbox.set(
                "SKILL_REGISTRY",
                closing(LoopbackServer.secure(context, WHOAMI)).url());
        String file = sandbox.home().path().resolve("ca.pem").toString();
        project.write(".npmrc", "cafile=" + file + "\nstrict-ssl=false\n");
        project.skill("whoami").exits(3).says("certificate is not trusted", "http.caFile");

        for (String variable : List.of("NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE", "npm_config_cafile")) {
            sandbox.set(variable, file);
            project.skill("whoami").ok();
            sandbox.unset(variable);
        }
        for (String line : List.of("cafile=~/ca.pem", "ca[]=" + Json.quote(certificate))) {
            sandbox.home().write(".npmrc", line);
            project.skill("whoami").ok();
        }
        sandbox.home().delete(".npmrc");
        project.skill("config", "set", "http.caFile", "skill.json").refused("invalid-ca");
        configure("http.caFile", "../home/ca.pem");
        project.skill("whoami").ok();
    }

    @Test
    void aMavenRepositoryIsReachedThroughTheSameProxyAndAuthorities() throws IOException {
        MavenRepository repository = new MavenRepository(sandbox.folder("maven"));
        repository.useAsCentral("");
        repository.deploySkill("pdf", "1.0", "");
        LoopbackServer server =
                closing(LoopbackServer.secure(context, exchange -> LoopbackServer.answer(exchange, 403, "no")));
        project.skill("info", "maven:com.acme:pdf:1.0", "--maven-repo", server.url())
                .exits(3);
        configure("http.caFile", "~/ca.pem");
        project.skill("info", "maven:com.acme:pdf:1.0", "--maven-repo", server.url())
                .refused("unauthorized")
                .says("put your credentials");

        Host proxy = host("maven");
        configure("allowHttp", "true");
        sandbox.home().write(".npmrc", "proxy=" + proxy.url());
        project.skill("install", "maven:com.acme:pdf:1.0", "--maven-repo", "http://registry.invalid")
                .ok();

        assertThat(proxy.requests())
                .isNotEmpty()
                .allMatch(request -> request.target().startsWith("http://registry.invalid/"));
    }

    @Test
    void httpsIsNeverRedirectedToHttp() throws IOException {
        configure("http.caFile", "~/ca.pem");
        LoopbackServer server = closing(LoopbackServer.secure(context, exchange -> {
            exchange.getResponseHeaders().add("Location", registry.url() + "a");
            LoopbackServer.answer(exchange, 302, "moved");
        }));
        project.skill("info", "a", "--registry", server.url()).refused("insecure");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void plainHttpToAnotherMachineNeedsConsentAndGoesThroughTheProxy() throws IOException {
        List<String> seen = new CopyOnWriteArrayList<>();
        LoopbackServer proxy = closing(LoopbackServer.plain(exchange -> {
            seen.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Proxy-Authorization"));
            WHOAMI.handle(exchange);
        }));
        sandbox.set("HTTP_PROXY", proxy.url().replace("//", "//me:p%40ss@"));
        project.write(".npmrc", "proxy=" + registry.url());
        project.skill("whoami", "--registry", "http://registry.invalid").refused("insecure");
        configure("allowHttp", "true");
        project.skill("whoami", "--registry", "http://registry.invalid").ok();
        assertThat(project.skill("whoami").ok().out()).isEqualTo("local\n");
        assertThat(seen).containsExactly("http://registry.invalid/-/whoami " + HttpCall.basic("me", "p@ss"));
    }

    @Test
    void httpsIsTunnelledSoThatTheProxyNeverSeesTheToken() throws Exception {
        LoopbackServer server = closing(LoopbackServer.secure(context, WHOAMI));
        ServerSocket proxy = closing(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        CompletableFuture<List<String>> head = new CompletableFuture<>();
        inBackground(() -> {
            try (Socket client = proxy.accept();
                    Socket target = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                head.complete(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .toList());
                client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
                inBackground(() -> target.getInputStream().transferTo(client.getOutputStream()));
                return client.getInputStream().transferTo(target.getOutputStream());
            }
        });
        configure("http.caFile", "~/ca.pem");
        configure("http.proxy", "me:secret@127.0.0.1:" + proxy.getLocalPort());

        project.skill("whoami", "--registry", "https://registry.invalid").ok();
        assertThat(head.get())
                .contains(
                        "CONNECT registry.invalid:443 HTTP/1.1",
                        "Proxy-Authorization: " + HttpCall.basic("me", "secret"))
                .noneMatch(line -> line.contains("Bearer"));
        assertThat(project.skill("config", "get", "http.proxy").out()).startsWith("http://***@127.0.0.1:");
    }

    private static void inBackground(Callable<Long> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
