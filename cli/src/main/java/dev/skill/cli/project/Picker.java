package dev.skill.cli.project;

import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Prompt;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Asks which of a package's skills to install.
 *
 * @param installed those that were chosen before, by name or path
 */
record Picker(List<FoundSkill> skills, List<String> installed, Prompt prompt, Output output) {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

    /** The chosen names; none for all of them, so that the package's later skills arrive too. */
    List<String> pick(PackageName owner) {
        if (skills.size() < 2) {
            return List.of();
        }
        output.message(
                "`" + owner + "` has " + skills.size() + " skills" + (installed.isEmpty() ? ":" : "; * is installed:"));
        show(skill -> true);
        output.message("Choose as in `1 3-5 pdf*`; `/WORD` searches, `q` quits.");
        while (true) {
            String answer = prompt.ask(
                            installed.isEmpty() ? "Which? Enter for all:" : "Which more? `all`, or Enter for none:")
                    .filter(typed -> !typed.equals("q"))
                    .orElseThrow(() -> SkillException.refused("cancelled", "nothing was chosen"));
            if (answer.isEmpty() || answer.equals("*") || answer.equalsIgnoreCase("all")) {
                return answer.isEmpty() ? installed : List.of();
            }
            List<String> words = List.of(answer.split("[,\\s]+"));
            List<String> unknown =
                    words.stream().filter(word -> meaning(word).isEmpty()).toList();
            if (unknown.isEmpty() && !words.isEmpty()) {
                return words.stream()
                        .flatMap(word -> meaning(word).stream())
                        .distinct()
                        .toList();
            }
            Predicate<FoundSkill> sought = skill -> answer.startsWith("/")
                    && (skill.name() + " " + description(skill))
                            .toLowerCase(Locale.ROOT)
                            .contains(answer.substring(1).toLowerCase(Locale.ROOT));
            if (skills.stream().anyMatch(sought)) {
                show(sought);
            } else {
                output.message("No skill matches " + Words.quoted(unknown, 5) + ".");
            }
        }
    }

    private void show(Predicate<FoundSkill> shown) {

        Table.cut(
                        IntStream.range(0, skills.size())
                                .filter(i -> shown.test(skills.get(i)))
                                .mapToObj(this::row)
                                .toList(),
                        output.messageColumns() - 1)
                .forEach(output::message);
    }

    private List<String> row(int index) {
        FoundSkill skill = skills.get(index);
        boolean marked = installed.contains(skill.name().text()) || installed.contains(skill.path());
        return List.of(
                String.format("%4d", index + 1),
                marked ? "*" : "",
                skill.name().text(),
                Words.shortened(description(skill), 200));
    }

    private List<String> meaning(String word) {
        List<String> names = skills.stream().map(skill -> skill.name().text()).toList();
        Matcher numbers = NUMBERS.matcher(word);
        if (numbers.matches()) {
            int first = Integer.parseInt(numbers.group(1));
            int last = Integer.parseInt(requireNonNullElse(numbers.group(2), numbers.group(1)));
            if (first >= 1 && first <= last && last <= names.size()) {
                return names.subList(first - 1, last);
            }
        }
        return names.stream()
                .filter(name ->
                        word.endsWith("*") ? name.startsWith(word.substring(0, word.length() - 1)) : name.equals(word))
                .toList();
    }

    private static String description(FoundSkill skill) {
        return skill.document().description().orElse("");
    }
}
