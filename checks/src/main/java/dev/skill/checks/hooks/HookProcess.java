package dev.skill.checks.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.components.PluginVariables;
import dev.skill.agents.events.HookAnswer;
import dev.skill.checks.mcp.PluginData;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Subprocess;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs a plugin's hook in a shell, with the variables that its own agent would have set.
 *
 * @param project the one that has the plugin
 * @param workspace the root of the project in which the agent works
 * @param environment must hold no credentials
 */
record HookProcess(Project project, Path workspace, Environment environment) {
    private static final int BLOCKS = 2;
    private static final int LONGEST_COMPLAINT = 300;
    private static final Pattern OURS = Pattern.compile("\\$\\{CLAUDE_(PLUGIN_\\w+|PROJECT_DIR)}");
    private static final Pattern QUOTED_OR_OURS =
            Pattern.compile("\\\\.|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|" + OURS.pattern(), Pattern.DOTALL);

    /** Fails, with the hook's own complaint, if it neither succeeds nor blocks. */
    HookAnswer run(LockedPackage owner, PluginHook hook, ObjectNode payload) {
        Path shell = environment.findProgram("bash").orElseGet(() -> environment.requireProgram("sh", "runs hooks"));
        Exit exit = new Subprocess(
                        environment.with(variables(owner, hook)),
                        List.of(shell.toString(), "-c", quoted(hook.command())))
                .reading((Json.compact(payload) + "\n").getBytes(UTF_8))
                .within(Duration.ofSeconds(hook.seconds()))
                .detached()
                .run();
        if (exit.succeeded()) {
            return HookAnswer.printed(exit.out(), hook.event());
        }
        if (exit.code() == BLOCKS) {
            return HookAnswer.blocking(
                    exit.stderr().isBlank()
                            ? HookAnswer.printed(exit.out(), hook.event()).reason()
                            : exit.stderr());
        }
        throw SkillException.environment(
                "hook-failed",
                "the " + hook.event() + " hook of `" + owner.name() + "` "
                        + exit.cutShort().orElse("exited with " + exit.code())
                        + (exit.stderr().isBlank() ? "" : ": " + Words.shortened(exit.stderr(), LONGEST_COMPLAINT)));
    }

    /** Scripts tell Cursor and Copilot by their variables, so only hooks that were written for them get those. */
    private Map<String, String> variables(LockedPackage owner, PluginHook hook) {
        Map<String, String> variables = new HashMap<>();
        String root = project.root().resolve(hook.root()).toString();
        PluginVariables.OF_ROOT.forEach(name -> variables.put(name, root));
        if (hook.dialect() == Dialect.CURSOR || hook.dialect() == Dialect.COPILOT) {
            variables.put(hook.dialect() + "_PLUGIN_ROOT", root);
        }
        String data = PluginData.create(project, owner.name()).toString();
        PluginVariables.OF_DATA.forEach(name -> variables.put(name, data));
        variables.put("CLAUDE_PROJECT_DIR", workspace.toString());
        hook.options().properties().forEach(option -> {
            if (environment.variable(option.getKey()).isPresent()) {
                return;
            }
            if (option.getValue().has("required")) {
                throw SkillException.environment(
                        "hook-failed",
                        "the hooks of `" + owner.name() + "` need the variable `" + option.getKey() + "`");
            }
            variables.put(option.getKey(), option.getValue().path("default").asText());
        });
        return variables;
    }

    /**
     * Claude Code writes a variable's value into the line, even between single quotes. We have the shell read it instead, so
     * that a path or an option stays one word and is never taken for code. Quotes cannot be followed through a substitution.
     */
    private static String quoted(String line) {
        if (line.contains("$(") || line.contains("`") || line.contains("<<")) {
            return line;
        }
        return QUOTED_OR_OURS.matcher(line).replaceAll(match -> {
            String part = match.group();
            return Matcher.quoteReplacement(
                    switch (part.charAt(0)) {
                        case '$' -> '"' + part + '"';
                        case '\'' -> OURS.matcher(part).replaceAll("'\"$0\"'");
                        default -> part;
                    });
        });
    }
}
