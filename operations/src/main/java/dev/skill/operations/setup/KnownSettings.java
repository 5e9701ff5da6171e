package dev.skill.operations.setup;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.client.clawhub.ClawHub;
import dev.skill.client.http.Authorities;
import dev.skill.client.http.Network;
import dev.skill.client.http.Proxies;
import dev.skill.client.http.Urls;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.Registry;
import dev.skill.client.search.Provider;
import dev.skill.core.Environment;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The keys of the user's configuration: what each takes, and what holds when it is not set. */
final class KnownSettings {
    /**
     * @param key as it is listed; {@code SCOPE} and {@code HOST/PATH} stand for the user's own
     * @param check gives a value as it is stored, or refuses it
     */
    record Setting(String key, Optional<String> standard, UnaryOperator<String> check) {
        boolean covers(String written) {
            return switch (key) {
                case SCOPED ->
                    written.endsWith(":registry")
                            && written.startsWith("@")
                            && PackageName.isValid(written.replace(":", "/"));
                case TOKEN -> written.matches("//[^/\\s@]+/(\\S*/)?:_authToken");
                default -> key.equals(written);
            };
        }
    }

    private static final String SCOPED = "@SCOPE:registry";
    private static final String TOKEN = "//HOST/PATH/:_authToken";

    private KnownSettings() {}

    static List<Setting> all(Environment environment) {
        List<Setting> all = new ArrayList<>(List.of(
                new Setting(
                        Registries.KEY,
                        Optional.empty(),
                        text -> Registry.address(text).toString()),
                new Setting(
                        SCOPED, Optional.empty(), text -> Registry.address(text).toString()),
                new Setting(TOKEN, Optional.empty(), KnownSettings::token),
                new Setting(SourceSettings.ALLOW_HTTP, Optional.of("false"), KnownSettings::bool),
                new Setting(
                        Network.TIMEOUT,
                        Optional.of(Integer.toString(Network.STANDARD_TIMEOUT)),
                        text -> number(text, 1, 99_999)),
                new Setting(
                        Network.RETRIES,
                        Optional.of(Integer.toString(Network.STANDARD_RETRIES)),
                        text -> number(text, 0, 99_999)),
                new Setting(
                        Network.PROXY,
                        Optional.empty(),
                        text -> Proxies.parse(text).toString()),
                new Setting(Network.NO_PROXY, Optional.empty(), text -> text),
                new Setting(Network.CA_FILE, Optional.empty(), text -> certificates(text, environment))));
        all.add(new Setting(
                ClawHub.KEY, Optional.empty(), text -> Urls.parse(text).toString()));
        for (Provider provider : Provider.values()) {
            all.add(new Setting(provider.key(), Optional.of("on"), text -> searchPlace(text, provider)));
        }
        for (Limit limit : Limit.values()) {
            all.add(new Setting(
                    limit.key(),
                    Optional.of(Long.toString(limit.standard())),
                    text -> number(text, 1, 999_999_999_999_999_999L)));
        }
        return all;
    }

    static Setting named(String key, Environment environment) {
        List<Setting> all = all(environment);
        return all.stream()
                .filter(setting -> setting.covers(key))
                .findFirst()
                .orElseThrow(() -> SkillException.refused("unknown-setting", "there is no setting `" + key + "`")
                        .hint(Words.didYouMean(
                                        key, all.stream().map(Setting::key).toList())
                                .map(Message::of)
                                .orElse(Message.of("see them all with ", command("config list --all")))));
    }

    /** The value as it may be printed. A key that we do not know may be a secret that was written by hand. */
    static String shown(String key, String value) {
        return key.matches("(?is).*(token|auth|password|secret).*")
                ? "***"
                : value.replaceAll("(^|//)[^/\\s]*[^/\\s@]@", "$1***@");
    }

    private static String token(String text) {
        if (!text.matches("[!-~]+")) {
            throw invalid("a token has no spaces or special characters");
        }
        return text;
    }

    private static String searchPlace(String text, Provider provider) {
        if (text.matches("(?i)on|off|true|false")) {
            return text.matches("(?i)on|true") ? "on" : "off";
        }
        if (provider == Provider.BUILTIN || !text.contains("://")) {
            throw invalid("`" + Urls.display(text) + "` is not "
                    + (provider == Provider.BUILTIN ? "`on` or `off`" : "`on`, `off` or an address"));
        }
        return Urls.parse(text).toString();
    }

    private static String bool(String text) {
        if (!text.matches("(?i)true|false")) {
            throw invalid("`" + text + "` is not `true` or `false`");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    private static String number(String text, long least, long most) {
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw invalid("`" + text + "` is not a whole number "
                    + (most > Integer.MAX_VALUE ? "above 0" : "from " + least + " to " + most));
        }
        return text;
    }

    private static String certificates(String text, Environment environment) {
        Path file = (text.startsWith("~/")
                        ? environment.home().resolve(text.substring(2))
                        : environment.workingFolder().resolve(text))
                .normalize();
        Authorities.read(file);
        return file.toString();
    }

    private static SkillException invalid(String problem) {
        return SkillException.refused("invalid-config", problem);
    }
}
