package dev.skill.testregistry;

import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/**
 * A running registry.
 *
 * <pre>{@code
 * try (TestRegistry registry = TestRegistry.start(folder)) {
 *     registry.add(Seed.of("@acme/deploy", "1.0.0").dependsOn("review", "^2").skill("deploy"));
 *     registry.inject(Fault.status(500).onTarballs().times(2));
 *     run("install", "@acme/deploy", "--registry", registry.url());
 * }
 * }</pre>
 */
public final class TestRegistry implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    /** Who owns seeded packages, unless the seed names another, and whose token {@link #tokenFile} holds. */
    public static final String LOCAL_USER = "local";

    private final DataFolder folder;
    private final Accounts accounts;
    private final SigningKey key;
    private final Packages packages;
    private final Advisories advisories;
    private final DownloadCounts downloads;
    private final HostedRules hosted;
    private final Server server;
    private boolean closed;

    private TestRegistry(DataFolder folder, String host, int port) {
        Clock clock = Clock.systemUTC();
        this.folder = folder;
        this.accounts = new Accounts(folder.accounts());
        accounts.reserve(LOCAL_USER);
        this.key = new SigningKey(folder.signingKey());
        this.packages = new Packages(folder, key, clock);
        this.advisories = new Advisories(folder.advisories());
        this.downloads = new DownloadCounts(folder.downloads(), clock);
        this.hosted = new HostedRules(accounts);
        this.server = new Server(new Routes(packages, accounts, key, advisories, downloads, hosted, clock), host, port);
    }

    /** Serves the folder, which is created if need be, on a free loopback port. */
    public static TestRegistry start(Path folder) {
        return start(folder, LOOPBACK, 0, Reporter.SILENT);
    }

    /** Port 0 is any free one. Waits, and tells the reporter, while another registry serves the folder. */
    public static TestRegistry start(Path folder, String host, int port, Reporter reporter) {
        DataFolder data = DataFolder.open(folder, reporter);
        try {
            return new TestRegistry(data, host, port);
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
    }

    /** With a final slash. */
    public String url() {
        return server.url();
    }

    /** A new token for {@link #LOCAL_USER}. */
    public String token() {
        return token(LOCAL_USER);
    }

    /** A new token for the user, who is created without a password if need be. */
    public String token(String user) {
        return accounts.issueToken(user);
    }

    /** A file that only its owner can read, with a token of {@link #LOCAL_USER} that lasts across restarts. */
    public Path tokenFile() {
        Path file = folder.token();
        if (TextFiles.readIfExists(file)
                .map(String::strip)
                .flatMap(accounts::userOfToken)
                .isEmpty()) {
            AtomicFiles.writePrivate(file, token() + "\n");
        }
        return file;
    }

    public void addUser(String user, String password) {
        accounts.setPassword(user, password);
    }

    /** From now on the user's logins and writes need this one-time password. */
    public void requireOtp(String user, String code) {
        accounts.requireOtp(user, code);
    }

    /** From now on reads need credentials too, as at a company's registry. */
    public void requireLogin() {
        accounts.requireLogin();
    }

    /** From now on it limits search text, hides behind 404 from a dead token, and needs {@code npm-command} to deprecate. */
    public void behaveAsHosted() {
        hosted.beStrict();
    }

    /** From now on a CI job with this identity token can exchange it for a token of {@link #LOCAL_USER}. */
    public void trustPublisher(String identity, String name) {
        hosted.trust(identity, name, LOCAL_USER);
    }

    /** Publishes without HTTP. The tag `latest` goes to the highest release, unless the seed names a tag. */
    public TestRegistry add(Seed... seeds) {
        for (Seed seed : seeds) {
            accounts.reserve(seed.owner());
            packages.seed(seed, false);
        }
        return this;
    }

    /** Changes a published version, as only a broken or hostile registry would. */
    public void overwrite(Seed seed) {
        packages.seed(seed, true);
    }

    /** An empty message withdraws the deprecation. */
    public void deprecate(String name, String version, String message) {
        packages.change(name, stored -> stored.withDeprecation(version, message));
    }

    public void tag(String name, String tag, String version) {
        packages.change(name, stored -> stored.withTag(tag, version));
    }

    public void unpublish(String name, String version) {
        packages.change(name, stored -> stored.keeping(other -> !other.equals(version)));
    }

    /** {@code severity} is one of npm's: info, low, moderate, high or critical. */
    public void addAdvisory(String name, String vulnerableVersions, String severity, String title) {
        advisories.add(name, vulnerableVersions, severity, title, url());
    }

    /** From now on the signing key is served with this date of expiry. */
    public void expireKey(Instant when) {
        key.expire(when);
    }

    /** From now on this is a registry that does not sign: it serves no keys, and new versions get no signature. */
    public void stopSigning() {
        key.withdraw();
    }

    /** The published versions, oldest first; none for an unknown package. */
    public List<String> versions(String name) {
        return packages.find(name)
                .map(stored -> List.copyOf(stored.versions().keySet()))
                .orElse(List.of());
    }

    /** The full document that the registry serves for a package. */
    public JsonValue packument(String name) {
        return new JsonValue(Packuments.full(packages.get(name), url()).deepCopy(), name);
    }

    public byte[] tarball(String name, String version) {
        return packages.tarball(packages.get(name), version);
    }

    /** Of several faults that match a request, the first that has turns left applies. */
    public void inject(Fault fault) {
        server.faults().add(fault);
    }

    public void clearFaults() {
        server.faults().clear();
    }

    /** Delays every answer, as distance would. */
    public void latency(Duration delay) {
        server.latency(delay);
    }

    /** The latest requests, oldest first. Each is here before its answer is sent. */
    public List<LoggedRequest> requests() {
        return server.log().entries();
    }

    public void clearRequests() {
        server.log().clear();
    }

    /** Calls the listener, on the server's threads, with each request from now on. */
    public void onRequest(Consumer<LoggedRequest> listener) {
        server.log().listen(listener);
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (folder) {
            server.close();
            downloads.save();
        }
    }
}
