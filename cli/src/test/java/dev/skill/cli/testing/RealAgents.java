package dev.skill.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Asks the real agent CLIs which project skills they find. Each runs with no network, no variables and a home of its own. */
public final class RealAgents {
    public static final List<String> NAMES = List.of("codex", "gemini", "opencode", "copilot");
    private static final Pattern GEMINI_SKILL = Pattern.compile("(?m)^(\\S.*) \\[Enabled]$");

    private RealAgents() {}

    /** A skill that the agent lists twice comes twice. */
    public static List<String> skillsSeenBy(String agent, Folder project) throws IOException {
        String program = program(agent);
        return switch (agent) {
            case "codex" ->
                names(
                        askCodex(isolated(project, program, "app-server"), project)
                                .get("skills"),
                        skill -> skill.get("scope").string().equals("repo"));
            case "gemini" ->
                GEMINI_SKILL
                        .matcher(output(project, "GEMINI_CLI_TRUST_WORKSPACE=true", program, "skills", "list"))
                        .results()
                        .map(match -> match.group(1))
                        .toList();
            case "copilot" ->
                names(
                        Json.parse(
                                output(project, "COPILOT_AUTO_UPDATE=false", program, "skill", "list", "--json"),
                                agent),
                        skill -> skill.get("source").string().equals("project"));
            default ->
                names(
                        Json.parse(
                                output(project, "OPENCODE_DISABLE_MODELS_FETCH=1", program, "debug", "skill", "--pure"),
                                agent),
                        skill -> skill.get("location").string().startsWith("/"));
        };
    }

    /** The agent's executable. Installed without its scripts, OpenCode's entry in {@code .bin} is a stub. */
    public static String program(String agent) {
        Path modules = Interop.tools("agents").resolve("node_modules");
        if (!agent.equals("opencode")) {
            return modules.resolve(".bin").resolve(agent).toString();
        }
        return Folders.list(modules).stream()
                .filter(folder -> Folders.name(folder).matches("opencode-linux-(x64-baseline|arm64)"))
                .findFirst()
                .orElseThrow()
                .resolve("bin/opencode")
                .toString();
    }

    /** Codex answers only while its stdin stays open. */
    private static JsonValue askCodex(ProcessBuilder builder, Folder project) throws IOException {
        Process server = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        try (PrintStream requests = new PrintStream(server.getOutputStream(), true, UTF_8);
                BufferedReader answers = server.inputReader(UTF_8)) {
            requests.println(
                    "{\"id\":1,\"method\":\"initialize\",\"params\":{\"clientInfo\":{\"name\":\"skill-test\",\"version\":\"1\"}}}");
            requests.println("{\"method\":\"initialized\"}");
            requests.println("{\"id\":2,\"method\":\"skills/list\",\"params\":{\"cwds\":["
                    + Json.quote(project.path().toString()) + "]}}");
            JsonValue answer = answers.lines()
                    .map(line -> Json.parse(line, "codex"))
                    .filter(message -> message.get("id").integer(0) == 2)
                    .findFirst()
                    .orElseThrow();
            return answer.get("result").get("data").items().get(0);
        } finally {
            server.onExit().join();
        }
    }

    private static List<String> names(JsonValue skills, Predicate<JsonValue> ofProject) {
        return skills.items().stream()
                .filter(ofProject)
                .map(skill -> skill.get("name").string())
                .toList();
    }

    private static String output(Folder project, String... command) {
        return Run.of(isolated(project, command)).ok().out();
    }

    private static ProcessBuilder isolated(Folder project, String... command) {
        List<String> wrapper = List.of(
                "timeout",
                "240",
                "unshare",
                "-n",
                "env",
                "-i",
                "NO_COLOR=1",
                "PATH=" + System.getenv("PATH"),
                "HOME=" + project.sandbox().folder("agent-home").path());
        return project.environment().process(List.of(Argv.of(wrapper, command)));
    }
}
