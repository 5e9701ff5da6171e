package dev.skill.checks.declared;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code {name}} stands for in an argument, a variable or a configuration template. */
public enum Placeholder {
    FILES("files"),
    FILE("file"),
    TESTS("tests"),
    TEST_LIST("testList"),
    FOLDERS("folders"),
    PATTERNS("patterns"),
    MODULES("modules"),
    JAVA_ROOTS("javaRoots"),
    PYTHON("python"),
    MARKER("marker"),
    ROOT("root"),
    SKILL("skill"),
    CONFIG("config"),
    TEMP("temp"),
    REPORT("report"),
    CACHE("cache"),
    PROJECT_CACHE("projectCache");

    /** Finds placeholders; the first group is the name, which is {@code setting:NAME} for a setting. */
    public static final Pattern SYNTAX = Pattern.compile("(?<!\\$)\\{([a-z][A-Za-z]*(?::[A-Za-z]+)?)}");

    public static final String SETTING = "setting:";

    private final String word;

    Placeholder(String word) {
        this.word = word;
    }

    public static Optional<Placeholder> named(String word) {
        return Stream.of(values())
                .filter(placeholder -> placeholder.word.equals(word))
                .findFirst();
    }

    /** Whether it makes one argument for each of its values. */
    public boolean isList() {
        return this == FILES || this == TESTS || this == FOLDERS;
    }

    public boolean isIn(List<String> arguments) {
        return arguments.stream().anyMatch(argument -> argument.contains(toString()));
    }

    @Override
    public String toString() {
        return "{" + word + "}";
    }
}
