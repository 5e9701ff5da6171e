package dev.skill.client;

import dev.skill.client.maven.MavenFiles;
import dev.skill.client.npm.Npmrc;
import dev.skill.client.npm.Registries;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.files.TextFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the variables from which we read secrets away from packages' commands. */
public final class CredentialVariables {
    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*_(authToken|auth|password)");
    private static final Pattern OWN = Pattern.compile("(?i)" + Registries.TOKEN_VARIABLE
            + "|SKILL_GITHUB_TOKEN|NPM_ID_TOKEN|ACTIONS_ID_TOKEN_REQUEST_TOKEN|npm_config" + SECRET_KEY);
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)https?_proxy|SKILL_REGISTRY|npm_config_.*(proxy|registry)");
    private static final Pattern ADDRESS_KEY = Pattern.compile("(?i).*(proxy|registry)");
    private static final Pattern LOGIN = Pattern.compile("(?:(?<=://)|^)[^/\\s]*@");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?:env\\.)?([^${}?]+)\\??}");
    private static final Pattern MAVEN_SECRET = Pattern.compile("<(password|value)\\s*>(?:<!\\[CDATA\\[)?[^<]*");
    private static final Pattern MAVEN_URL = Pattern.compile("(?<=<url>)[^<]*");

    private final Map<String, String> variables;

    private CredentialVariables(Environment environment) {
        variables = new HashMap<>(environment.variables());
    }

    /**
     * The environment without our token and npm's credentials, and with no login in a proxy's or registry's address. A
     * variable that a settings file reads a secret from is left empty, since Yarn refuses a file that names an unset one.
     */
    public static Environment withheldFrom(Environment environment) {
        CredentialVariables rest = new CredentialVariables(environment);
        rest.variables.keySet().removeIf(OWN.asMatchPredicate());
        environment.variables().keySet().stream()
                .filter(ADDRESS.asMatchPredicate())
                .forEach(rest::dropLogin);
        ifReadable(() -> UserConfig.read(environment).all().forEach(rest::withholdSetting));
        ifReadable(() ->
                Npmrc.ofUser(environment).forEach(layer -> layer.asWritten().forEach(rest::withholdSetting)));
        MavenFiles.all(environment).forEach(file -> ifReadable(() -> rest.withholdMaven(file)));
        return new Environment(environment.workingFolder(), rest.variables);
    }

    private void withholdSetting(String key, String value) {
        if (SECRET_KEY.matcher(key).matches()) {
            withholdSecret(value);
        } else if (ADDRESS_KEY.matcher(key).matches()) {
            withholdAddress(value);
        }
    }

    private void withholdMaven(Path file) {
        String text = TextFiles.readIfExists(file).orElse("");
        String logins = text.replaceAll("(?s)<!--.*?-->|<profiles>.*?</profiles>", "");
        found(MAVEN_SECRET, logins, 0).forEach(this::withholdSecret);
        found(MAVEN_URL, text, 0).forEach(this::withholdAddress);
    }

    private void withholdSecret(String written) {
        found(REFERENCE, written, 1).forEach(name -> variables.replace(name, ""));
    }

    private void withholdAddress(String written) {
        // What comes before the colon is the user's name, which may be `${USER}`.
        found(LOGIN, written, 0).forEach(login -> withholdSecret(login.substring(login.indexOf(':') + 1)));
        found(REFERENCE, written, 1).forEach(this::dropLogin);
    }

    private void dropLogin(String name) {
        variables.computeIfPresent(
                name, (same, address) -> LOGIN.matcher(address).replaceFirst(""));
    }

    private static Stream<String> found(Pattern pattern, String text, int group) {
        return pattern.matcher(text).results().map(match -> match.group(group));
    }

    private static void ifReadable(Runnable reading) {
        try {
            reading.run();
        } catch (SkillException expected) {
            // We get no secret from such a file either, and a command that needs the file says what is wrong with it.
        }
    }
}
