package dev.skill.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The options that every command takes, before or after its name. Their values come from picocli or from the {@link QuickParser}. */
public final class GlobalOptions {
    enum Option {
        DIRECTORY("-C", "--directory", "DIR", "Run as if started in DIR."),
        GLOBAL("-g", "--global", "", "Use the skills of your home folder, not a project's."),
        OFFLINE("", "--offline", "", "Use only the cache."),
        REGISTRY("", "--registry", "URL", "The npm registry to use."),
        MAVEN_REPOSITORY("", "--maven-repo", "URL", "The Maven repository to use."),
        YES("-y", "--yes", "", "Answer yes to every question."),
        JSON("", "--json", "", "Print the result as JSON."),
        QUIET("-q", "--quiet", "", "Print only results and errors."),
        VERBOSE("-v", "--verbose", "", "Say what is being done."),
        HELP("-h", "--help", "", "Show this help.");

        private final String shortName;
        private final String longName;
        private final String valueLabel;
        private final String description;

        Option(String shortName, String longName, String valueLabel, String description) {
            this.shortName = shortName;
            this.longName = longName;
            this.valueLabel = valueLabel;
            this.description = description;
        }

        static @Nullable Option named(String word) {
            for (Option option : values()) {
                if (word.equals(option.longName) || (word.equals(option.shortName) && !word.isEmpty())) {
                    return option;
                }
            }
            return null;
        }

        boolean takesValue() {
            return !valueLabel.isEmpty();
        }

        private OptionSpec toSpec() {
            OptionSpec.Builder spec = (shortName.isEmpty()
                            ? OptionSpec.builder(longName)
                            : OptionSpec.builder(shortName, longName))
                    .description(description)
                    .usageHelp(this == HELP)
                    .scopeType(CommandLine.ScopeType.INHERIT);
            return (takesValue() ? spec.paramLabel(valueLabel).type(String.class) : spec).build();
        }
    }

    private final Map<Option, OptionSpec> specs = new EnumMap<>(Option.class);
    private Map<Option, String> quicklyParsed = Map.of();

    /** The options as picocli knows them, which hold what it parses. */
    public List<OptionSpec> all() {
        for (Option option : Option.values()) {
            specs.computeIfAbsent(option, Option::toSpec);
        }
        return List.copyOf(specs.values());
    }

    /** A flag's value is {@code true}. */
    void set(Map<Option, String> values) {
        quicklyParsed = values;
    }

    public Optional<String> directory() {
        return value(Option.DIRECTORY);
    }

    public boolean global() {
        return isSet(Option.GLOBAL);
    }

    public boolean offline() {
        return isSet(Option.OFFLINE);
    }

    public Optional<String> registry() {
        return value(Option.REGISTRY);
    }

    public Optional<String> mavenRepository() {
        return value(Option.MAVEN_REPOSITORY);
    }

    public boolean yes() {
        return isSet(Option.YES);
    }

    public boolean json() {
        return isSet(Option.JSON);
    }

    public boolean quiet() {
        return isSet(Option.QUIET);
    }

    public boolean verbose() {
        return isSet(Option.VERBOSE);
    }

    boolean help() {
        return isSet(Option.HELP);
    }

    private boolean isSet(Option option) {
        return value(option).orElse("").equals("true");
    }

    private Optional<String> value(Option option) {
        OptionSpec spec = specs.get(option);
        Object value = spec == null ? quicklyParsed.get(option) : spec.<Object>getValue();
        return value == null ? Optional.empty() : Optional.of(value.toString());
    }
}
