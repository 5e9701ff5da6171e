package dev.skill.client.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.client.SourceSettings;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Subprocess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The way to one repository. Where GitHub or GitLab will not let us in over HTTPS, SSH is tried, without any prompt; only
 * after that may git ask for a password.
 */
final class Connection {
    private static final Pattern FORGE = Pattern.compile("https://(github\\.com|gitlab\\.com)/(.+)");
    private static final Pattern DENIED = Pattern.compile(
            "(?i)could not read (username|password)|authentication failed|repository.*not found|returned error: 40[13]");
    private static final Map<String, String> NO_PROMPT = Map.of("GIT_TERMINAL_PROMPT", "0");

    private final String url;
    private final SourceSettings settings;
    private final GitProgram git;
    private volatile @Nullable Route settled;

    private record Route(String url, Map<String, String> variables, boolean detached) {}

    Connection(String url, SourceSettings settings) {
        this.url = url;
        this.settings = settings;
        this.git = new GitProgram(settings);
    }

    /** Runs the git command that {@code arguments} makes of the URL. {@code watch} is called meanwhile, and ends it by throwing. */
    Exit run(Path repository, String input, Runnable watch, Function<String, List<String>> arguments) {
        Function<Route, Exit> attempt = route -> {
            Subprocess process = git.command(repository, route.variables(), arguments.apply(route.url()))
                    .reading(input.getBytes(UTF_8))
                    .watchedBy(watch);
            return (route.detached() ? process.detached() : process).run();
        };
        Route plain = new Route(url, Map.of(), false);
        Route known = settled;
        Matcher forge = FORGE.matcher(url);
        if (known != null || !forge.matches()) {
            return attempt.apply(known == null ? plain : known);
        }
        Exit https = attempt.apply(new Route(url, NO_PROMPT, false));
        if (https.succeeded() || !DENIED.matcher(https.stderr()).find()) {
            return https;
        }
        Route ssh = new Route("git@" + forge.group(1) + ":" + forge.group(2), silentSsh(repository), true);
        // Settled beforehand, since `watch` may end an attempt that works.
        settled = ssh;
        Exit overSsh = attempt.apply(ssh);
        if (overSsh.succeeded()) {
            return overSsh;
        }
        // The login may have worked, and only this request have been refused.
        if (git.command(repository, ssh.variables(), List.of("ls-remote", "--", ssh.url(), "HEAD"))
                .detached()
                .run()
                .succeeded()) {
            return overSsh;
        }
        settled = plain;
        settings.reporter()
                .warn("`" + ssh.url() + "` was tried too, and failed: "
                        + GitProgram.explanation(overSsh).stream().findFirst().orElse("git gave no reason"));
        return settings.interactive() ? attempt.apply(plain) : https;
    }

    /** The user's own SSH command, told not to ask. One that is not OpenSSH is only left without a terminal. */
    private Map<String, String> silentSsh(Path repository) {
        Map<String, String> variables = new HashMap<>(NO_PROMPT);
        variables.put("SSH_ASKPASS_REQUIRE", "never");
        settings.environment()
                .variable("GIT_SSH_COMMAND")
                .or(() -> Optional.of(git.ask(repository, "config", "--get", "core.sshCommand")
                                .out()
                                .strip())
                        .filter(text -> !text.isEmpty()))
                .or(() ->
                        settings.environment().variable("GIT_SSH").isPresent() ? Optional.empty() : Optional.of("ssh"))
                .filter(ssh -> ssh.matches("(?i)(.*[/\\\\\"'])?ssh(\\.exe)?[\"']?( .*)?"))
                .ifPresent(ssh -> variables.put("GIT_SSH_COMMAND", ssh + " -o BatchMode=yes -o ConnectTimeout=15"));
        return variables;
    }
}
