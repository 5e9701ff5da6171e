package dev.skill.cli;

import dev.skill.cli.startup.WarmUp;
import dev.skill.cli.terminal.Streams;
import dev.skill.core.Environment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The process's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        WarmUp.startFor(List.of(arguments));
        System.exit(Cli.run(
                List.of(arguments),
                new Environment(Path.of("").toAbsolutePath(), callersVariables()),
                Streams.ofProcess()));
    }

    /** The launcher gives the JVM a UTF-8 locale, for file names; the programs that we start get the user's own back. */
    private static Map<String, String> callersVariables() {
        Map<String, String> variables = new HashMap<>(System.getenv());
        String locale = System.getProperty("skill.callerLocale");
        if ("".equals(locale)) {
            variables.remove("LC_ALL");
        } else if (locale != null) {
            variables.put("LC_ALL", locale);
        }
        return variables;
    }
}
