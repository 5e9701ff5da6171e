package dev.skill.client.maven;

import static dev.skill.client.maven.NamedRepository.trimmed;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Network;
import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.model.interpolation.ModelInterpolator;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.util.repository.AuthenticationBuilder;

/**
 * The repositories to use, with the user's mirrors, proxies and credentials applied.
 *
 * <p>Maven gives a repository the credentials of whichever server has its id, so a project that chose ids could have
 * them sent anywhere. Here an address gets a server's credentials only if the user has tied that server to its origin.
 */
final class Repositories {
    private static final String CENTRAL = "central";

    private final SourceSettings settings;
    private final MavenSettings maven;
    private final Network network;
    private final Map<String, Map<String, String>> headers = new HashMap<>();

    Repositories(SourceSettings settings) {
        this.settings = settings;
        this.maven = new MavenSettings(settings.environment());
        this.network = settings.network();
    }

    Network network() {
        return network;
    }

    /** In the order in which they are asked: the named ones, those of {@code settings.xml}, then Maven's default. */
    List<RemoteRepository> forReading(List<NamedRepository> named) {
        List<RemoteRepository> all = new ArrayList<>();
        named.forEach(repository -> all.add(forWriting(repository)));
        maven.repositories()
                .forEach(repository -> all.add(
                        connected(new RemoteRepository.Builder(repository.getId(), "default", repository.getUrl())
                                .setReleasePolicy(policy(repository.getReleases() == null
                                        || repository.getReleases().isEnabled()))
                                .setSnapshotPolicy(policy(repository.getSnapshots() == null
                                        || repository.getSnapshots().isEnabled()))
                                .build())));
        if (maven.repositories().stream()
                .noneMatch(repository -> repository.getId().equals(CENTRAL))) {
            all.add(connected(
                    new RemoteRepository.Builder(CENTRAL, "default", ModelInterpolator.DEFAULT_MAVEN_REPO_CENTRAL_URL)
                            .setSnapshotPolicy(policy(false))
                            .build()));
        }
        Map<String, RemoteRepository> byAddress = new LinkedHashMap<>();
        all.stream()
                .map(this::mirrored)
                .forEach(repository -> byAddress.putIfAbsent(trimmed(repository.getUrl()), repository));
        return List.copyOf(byAddress.values());
    }

    /** The repository itself, and never a mirror of it. */
    RemoteRepository forWriting(NamedRepository named) {
        String url = named.isId() ? maven.addresses().get(named.address()) : named.url();
        if (url == null || !url.matches("(?is)(https?://|file:).+")) {
            throw SkillException.refused(
                            "invalid-url", "`" + Urls.display(named.address()) + "` is not a Maven repository")
                    .hint("give an `https://` or `file:` address, or the id of a repository in `~/.m2/settings.xml`");
        }
        named.server()
                .filter(id -> !maven.hasServer(id) && !url.startsWith("file:"))
                .ifPresent(id -> settings.reporter().warn("`~/.m2/settings.xml` has no server `" + id + "`"));
        String id = named.server()
                .or(() -> maven.addresses().entrySet().stream()
                        .filter(known -> trimmed(known.getValue()).equals(trimmed(url)))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .orElseGet(() -> "skill-" + Digest.sha256(url).hex().substring(0, 12));
        RemoteRepository repository = new RemoteRepository.Builder(id, "default", url).build();
        String server = named.server().isPresent() || maven.hasServer(id)
                ? id
                : serverAt(url).orElse(id);
        return connected(
                repository, server, named.login().map(Repositories::login).or(() -> maven.login(server)));
    }

    /** The resolver's settings for the repositories that were handed out. */
    Map<String, Map<String, String>> headerSettings() {
        return headers;
    }

    /** Refuses a repository that must not be asked. One that is never needed is never refused. */
    void requireUsable(RemoteRepository repository) {
        if (repository.isBlocked()) {
            List<String> blocked = repository.getMirroredRepositories().stream()
                    .map(Repositories::display)
                    .toList();
            throw SkillException.refused(
                    "blocked",
                    "the mirror `" + repository.getId() + "` in `settings.xml` blocks " + Words.quoted(blocked, 3));
        }
        settings.requireSecure(repository.getProtocol(), repository.getHost());
    }

    static String display(RemoteRepository repository) {
        return Urls.display(trimmed(repository.getUrl()));
    }

    /** The server named after the address's host, or else that of the user's nearest repository on the same origin. */
    private Optional<String> serverAt(String url) {
        if (!isWeb(url)) {
            return Optional.empty();
        }
        URI address = Urls.parse(url);
        return Optional.ofNullable(address.getAuthority())
                .filter(maven::hasServer)
                .or(() -> maven.addresses().entrySet().stream()
                        .filter(known -> maven.hasServer(known.getKey())
                                && isWeb(known.getValue())
                                && Urls.sameOrigin(Urls.parse(known.getValue()), address))
                        .max(Comparator.comparingInt(
                                known -> Arrays.mismatch(known.getValue().toCharArray(), url.toCharArray())))
                        .map(Map.Entry::getKey));
    }

    /** No mirror can stand in for a folder of this machine. */
    private RemoteRepository mirrored(RemoteRepository repository) {
        RemoteRepository mirror = isWeb(repository.getUrl()) ? maven.mirrors().getMirror(repository) : null;
        return mirror == null ? repository : connected(mirror);
    }

    private RemoteRepository connected(RemoteRepository repository) {
        return connected(repository, repository.getId(), maven.login(repository.getId()));
    }

    private RemoteRepository connected(RemoteRepository repository, String server, Optional<Authentication> login) {
        headers.put(ConfigurationProperties.HTTP_HEADERS + "." + repository.getId(), maven.headers(server));
        return new RemoteRepository.Builder(repository)
                .setAuthentication(withAuthorities(repository, login).orElse(null))
                .setProxy(
                        maven.hasProxies()
                                ? maven.proxies().getProxy(repository)
                                : ownProxy(repository).orElse(null))
                .build();
    }

    private Optional<Proxy> ownProxy(RemoteRepository repository) {
        return Optional.of(repository.getUrl())
                .filter(Repositories::isWeb)
                .flatMap(url -> network.proxies().choose(Urls.parse(url)))
                .map(proxy -> new Proxy(
                        Proxy.TYPE_HTTP,
                        proxy.getHost(),
                        proxy.getPort() < 0 ? 80 : proxy.getPort(),
                        proxy.getUserInfo() == null ? null : login(proxy.getUserInfo())));
    }

    /** The resolver takes its TLS context from a repository's authentication. */
    private Optional<Authentication> withAuthorities(RemoteRepository repository, Optional<Authentication> login) {
        return network.authorities().isEmpty() || !repository.getProtocol().equalsIgnoreCase("https")
                ? login
                : Optional.of(new TrustedAuthorities(network.authorities(), login));
    }

    private static Authentication login(String userInfo) {
        String[] parts = userInfo.split(":", 2);
        return new AuthenticationBuilder()
                .addUsername(parts[0])
                .addPassword(parts.length > 1 ? parts[1] : "")
                .build();
    }

    private static RepositoryPolicy policy(boolean enabled) {
        return new RepositoryPolicy(
                enabled, RepositoryPolicy.UPDATE_POLICY_DAILY, RepositoryPolicy.CHECKSUM_POLICY_FAIL);
    }

    private static boolean isWeb(String url) {
        return url.matches("(?is)https?://[^$]+");
    }
}
