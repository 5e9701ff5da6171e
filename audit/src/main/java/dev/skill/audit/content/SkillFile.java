package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.audit.capability.Capabilities;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;

/** What only a SKILL.md can do: grant tools, declare hooks and servers, and run commands as it loads. */
final class SkillFile {
    private static final Phrase TOOL = new Phrase("[^\\s,()]{1,100}+(?:\\([^)]{0,200}+\\))?");
    private static final Set<String> ANY_COMMAND = Set.of("Bash", "Bash(*)", "Bash(*:*)", "Bash(:*)", "*");
    private static final int MOST = 100;

    private final String skill;
    private final String path;
    private final String text;
    private final Set<String> capabilities;
    private final List<Finding> findings = new ArrayList<>();

    SkillFile(String skill, String path, String text, Set<String> capabilities) {
        this.skill = skill;
        this.path = path;
        this.text = text;
        this.capabilities = capabilities;
    }

    /** {@code others} are the file's findings so far, which make a command that runs by itself worse. */
    List<Finding> check(Optional<JsonValue> frontmatter, List<Finding> others) {
        frontmatter.ifPresent(fields -> {
            checkTools(fields.get("allowed-tools"));
            checkHooks(fields.get("hooks"));
            for (String key : List.of("mcpServers", "mcp-servers", "mcp")) {
                names(fields.get(key)).forEach(name -> capabilities.add(Capabilities.MCP + name));
            }
        });
        if (text.contains("!`") || text.contains("```!")) {
            checkLoadCommands(others);
        }
        return findings;
    }

    private void checkTools(JsonValue tools) {
        for (JsonValue item : tools.isArray() ? tools.items() : List.of(tools)) {
            for (Matcher tool = TOOL.matcher(item.stringIfAny().orElse("")); tool.find(); ) {
                if (capabilities.add(Capabilities.TOOL + tool.group()) && ANY_COMMAND.contains(tool.group())) {
                    findings.add(ContentRules.UNSCOPED_SHELL
                            .at(skill, path, lineOfKey("allowed-tools"), "`allowed-tools` grants every shell command")
                            .withExcerpt(tool.group()));
                }
            }
        }
    }

    private void checkHooks(JsonValue hooks) {
        if (!hooks.isPresent()
                || (hooks.node().isEmpty() && hooks.stringIfAny().orElse("").isBlank())) {
            return;
        }
        List<String> events = hooks.isObject() ? names(hooks) : List.of("other");
        events.forEach(event -> capabilities.add(Capabilities.HOOK + event));
        String commands = String.join("\n", Scanner.strings(hooks.node()));
        String shown = String.join("; ", hooks.node().findValuesAsText("command"));
        findings.add(runsUnasked(
                ContentRules.FRONTMATTER_HOOKS,
                lineOfKey("hooks"),
                "the frontmatter declares hooks for " + Words.quoted(events, 4),
                shown,
                isHarmful(commands)));
    }

    private void checkLoadCommands(List<Finding> others) {
        List<String> lines = List.of(text.split("\n", -1));
        for (int i = 0; i < lines.size() && findings.size() < MOST; i++) {
            String line = lines.get(i);
            int first = i + 1;
            String command = inlineCommand(line);
            if (line.strip().equals("```!")) {
                while (i + 1 < lines.size() && !lines.get(i + 1).strip().startsWith("```")) {
                    i++;
                }
                command = String.join("\n", lines.subList(first, i + 1));
            }
            if (!command.isBlank()) {
                int last = i + 1;
                capabilities.add(Capabilities.LOAD_COMMAND);
                boolean harmful = others.stream().anyMatch(other -> other.line() >= first && other.line() <= last)
                        && isHarmful(command);
                findings.add(runsUnasked(
                        ContentRules.LOAD_COMMAND, first, "a command runs when the skill is loaded", command, harmful));
            }
        }
    }

    /** Every command of the line. Code that merely ends in {@code !}, as in {@code `panic!`}, has no blank before the mark. */
    private static String inlineCommand(String line) {
        StringJoiner commands = new StringJoiner("\n");
        for (int at = line.indexOf("!`"); at >= 0; at = line.indexOf("!`", at + 2)) {
            int end = at == 0 || Character.isWhitespace(line.charAt(at - 1)) ? line.indexOf('`', at + 2) : -1;
            if (end > 0) {
                commands.add(line.substring(at + 2, end));
            }
        }
        return commands.toString();
    }

    private Finding runsUnasked(Rule rule, int line, String message, String command, boolean harmful) {
        Finding found = rule.at(skill, path, line, message + (harmful ? ", and it breaks another rule" : ""));
        return found.withSeverity(harmful ? Severity.HIGH : rule.severity()).withExcerpt(Hit.excerpt(command, 0));
    }

    private static boolean isHarmful(String command) {
        byte[] bytes = command.getBytes(UTF_8);
        return !new TextScan("", bytes, false, Budget.forScanning(bytes), new NetworkAndSecrets(true), 0)
                .run()
                .isEmpty();
    }

    private int lineOfKey(String key) {
        int at = text.indexOf("\n" + key);
        return at < 0 ? 1 : (int) text.substring(0, at + 1).lines().count() + 1;
    }

    private static List<String> names(JsonValue value) {
        if (value.isObject()) {
            return List.copyOf(value.fields().keySet());
        }
        List<String> names = new ArrayList<>();
        for (JsonValue item : value.isArray() ? value.items() : List.<JsonValue>of()) {
            names.addAll(
                    item.isObject()
                            ? item.get("name").stringIfAny().map(List::of).orElseGet(() -> names(item))
                            : item.stringIfAny().stream().toList());
        }
        return names;
    }
}
