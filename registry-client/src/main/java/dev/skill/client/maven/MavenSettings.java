package dev.skill.client.maven;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Repository;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.building.StringSettingsSource;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.MirrorSelector;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.ProxySelector;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;
import org.sonatype.plexus.components.sec.dispatcher.SecDispatcherException;

/** The user's {@code ~/.m2/settings.xml}, over that of their Maven installation. */
final class MavenSettings {
    /** Maven ships this mirror to block plain {@code http}, for which we have a rule and a setting of our own. */
    private static final String HTTP_BLOCKER = "maven-default-http-blocker";

    private final Path folder;
    private final Settings settings;

    MavenSettings(Environment environment) {
        folder = environment.home().resolve(".m2");
        Properties properties = new Properties();
        environment.variables().forEach((name, value) -> properties.setProperty("env." + name, value));
        properties.setProperty("user.home", environment.home().toString());
        DefaultSettingsBuildingRequest request = new DefaultSettingsBuildingRequest().setSystemProperties(properties);
        source(MavenFiles.ofUser(environment)).ifPresent(request::setUserSettingsSource);
        MavenFiles.ofInstallation(environment)
                .flatMap(MavenSettings::source)
                .ifPresent(request::setGlobalSettingsSource);
        try {
            settings = new DefaultSettingsBuilderFactory()
                    .newInstance()
                    .build(request)
                    .getEffectiveSettings();
        } catch (SettingsBuildingException e) {
            throw invalid(e);
        }
    }

    /** The repositories of the active profiles. As in Maven, a later profile's come first. */
    List<Repository> repositories() {
        List<Repository> active = new ArrayList<>();
        settings.getProfiles().stream()
                .filter(profile -> settings.getActiveProfiles().contains(profile.getId())
                        || (profile.getActivation() != null
                                && profile.getActivation().isActiveByDefault()))
                .forEach(profile -> active.addAll(0, profile.getRepositories()));
        return active;
    }

    /** The address of every repository and mirror that the user has written down, by its id. */
    Map<String, String> addresses() {
        Map<String, String> addresses = new LinkedHashMap<>();
        settings.getProfiles().stream()
                .flatMap(profile -> profile.getRepositories().stream())
                .forEach(repository -> addresses.putIfAbsent(repository.getId(), repository.getUrl()));
        usableMirrors().forEach(mirror -> addresses.putIfAbsent(mirror.getId(), mirror.getUrl()));
        return addresses;
    }

    MirrorSelector mirrors() {
        DefaultMirrorSelector selector = new DefaultMirrorSelector();
        for (Mirror mirror : usableMirrors()) {
            selector.add(
                    mirror.getId(),
                    mirror.getUrl(),
                    mirror.getLayout(),
                    false,
                    mirror.isBlocked(),
                    mirror.getMirrorOf(),
                    mirror.getMirrorOfLayouts());
        }
        return selector;
    }

    boolean hasProxies() {
        return settings.getActiveProxy() != null;
    }

    ProxySelector proxies() {
        DefaultProxySelector selector = new DefaultProxySelector();
        settings.getProxies().stream()
                .filter(proxy -> proxy.isActive())
                .forEach(proxy -> selector.add(
                        new Proxy(
                                proxy.getProtocol(),
                                proxy.getHost(),
                                proxy.getPort(),
                                login(proxy.getUsername(), proxy.getPassword())),
                        proxy.getNonProxyHosts()));
        return selector;
    }

    boolean hasServer(String id) {
        return settings.getServer(id) != null;
    }

    Optional<Authentication> login(String serverId) {
        return Optional.ofNullable(settings.getServer(serverId))
                .map(server -> login(server.getUsername(), server.getPassword()));
    }

    /** The server's {@code httpHeaders}, in which some hosts want their token. */
    Map<String, String> headers(String serverId) {
        Map<String, String> headers = new LinkedHashMap<>();
        Server server = settings.getServer(serverId);
        if (server != null
                && server.getConfiguration() instanceof Xpp3Dom configuration
                && configuration.getChild("httpHeaders") != null) {
            for (Xpp3Dom header : configuration.getChild("httpHeaders").getChildren()) {
                Xpp3Dom name = header.getChild("name");
                Xpp3Dom value = header.getChild("value");
                if (name != null && value != null && name.getValue() != null && value.getValue() != null) {
                    headers.put(name.getValue(), value.getValue());
                }
            }
        }
        return headers;
    }

    private List<Mirror> usableMirrors() {
        return settings.getMirrors().stream()
                .filter(mirror -> !HTTP_BLOCKER.equals(mirror.getId()))
                .toList();
    }

    private @Nullable Authentication login(@Nullable String user, @Nullable String password) {
        return new AuthenticationBuilder()
                .addUsername(user)
                .addPassword(password == null ? null : decrypt(password))
                .build();
    }

    /** Undoes {@code mvn --encrypt-password}. Like Maven, it takes a password that only looks encrypted as it is. */
    private String decrypt(String password) {
        Path master = folder.resolve("settings-security.xml");
        if (!Files.exists(master)) {
            return password;
        }
        try {
            return new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), master.toString()).decrypt(password);
        } catch (SecDispatcherException e) {
            return password;
        }
    }

    /** The text is decoded already, so its declaration of an encoding must go. */
    @SuppressWarnings("deprecation") // The settings builder takes only this kind of source.
    private static Optional<StringSettingsSource> source(Path file) {
        return TextFiles.readIfExists(file)
                .filter(text -> !text.isBlank())
                .map(text -> new StringSettingsSource(text.replaceFirst("^\\s*<\\?xml[^>]*>", ""), file.toString()));
    }

    /** The parser quotes the text around a fault, which may be a password. */
    private static SkillException invalid(SettingsBuildingException e) {
        SettingsProblem problem = e.getProblems().stream()
                .min(Comparator.comparing(SettingsProblem::getSeverity))
                .orElseThrow();
        String cause = problem.getSeverity() != SettingsProblem.Severity.FATAL
                ? problem.getMessage()
                : "it is not well-formed XML"
                        + (problem.getLineNumber() > 0 ? " at line " + problem.getLineNumber() : "");
        return SkillException.refused("invalid-config", "`" + problem.getSource() + "`: " + cause);
    }
}
