package dev.skill.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that every command takes, before or after its name. */
public final class GlobalOptions {
    private final OptionSpec directory = option("Run as if started in DIR.", "-C", "--directory")
            .paramLabel("DIR")
            .type(String.class)
            .build();
    private final OptionSpec global = option("Use the skills of your home folder, not a project's.", "-g", "--global")
            .build();
    private final OptionSpec offline =
            option("Use only the cache.", "--offline").build();
    private final OptionSpec registry = option("The npm registry to use.", "--registry")
            .paramLabel("URL")
            .type(String.class)
            .build();
    private final OptionSpec mavenRepository = option("The Maven repository to use.", "--maven-repo")
            .paramLabel("URL")
            .type(String.class)
            .build();
    private final OptionSpec yes =
            option("Answer yes to every question.", "-y", "--yes").build();
    private final OptionSpec json =
            option("Print the result as JSON.", "--json").build();
    private final OptionSpec quiet =
            option("Print only results and errors.", "-q", "--quiet").build();
    private final OptionSpec verbose =
            option("Say what is being done.", "-v", "--verbose").build();
    private final OptionSpec help =
            option("Show this help.", "-h", "--help").usageHelp(true).build();

    private static OptionSpec.Builder option(String description, String... names) {
        return OptionSpec.builder(names).description(description).scopeType(CommandLine.ScopeType.INHERIT);
    }

    public List<OptionSpec> all() {
        return List.of(directory, global, offline, registry, mavenRepository, yes, json, quiet, verbose, help);
    }

    void addTo(CommandSpec command) {
        all().forEach(command::addOption);
    }

    Optional<String> directory() {
        return Optional.ofNullable(directory.getValue());
    }

    public boolean global() {
        return isSet(global);
    }

    public boolean offline() {
        return isSet(offline);
    }

    public Optional<String> registry() {
        return Optional.ofNullable(registry.getValue());
    }

    public Optional<String> mavenRepository() {
        return Optional.ofNullable(mavenRepository.getValue());
    }

    public boolean yes() {
        return isSet(yes);
    }

    public boolean json() {
        return isSet(json);
    }

    public boolean quiet() {
        return isSet(quiet);
    }

    public boolean verbose() {
        return isSet(verbose);
    }

    boolean help() {
        return isSet(help);
    }

    private static boolean isSet(OptionSpec option) {
        return Boolean.TRUE.equals(option.getValue());
    }
}
