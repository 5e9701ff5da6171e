package dev.skill.cli.project;

import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Asks which of a package's skills to install. */
final class Picker {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

    private Picker() {}

    /** The chosen names; none for all of them, so that the package's later skills arrive too. */
    static List<String> pick(PackageName owner, List<FoundSkill> skills, Session session) {
        if (skills.size() < 2) {
            return List.of();
        }
        Output output = session.output();
        output.message("`" + owner + "` has " + skills.size() + " skills:");
        List<String> names = skills.stream().map(skill -> skill.name().text()).toList();
        Table.align(IntStream.range(0, skills.size())
                        .mapToObj(i -> List.of(
                                String.format("%4d", i + 1),
                                names.get(i),
                                Words.shortened(
                                        skills.get(i).document().description().orElse(""), 56)))
                        .toList())
                .forEach(output::message);
        while (true) {
            String answer = session.prompt()
                    .ask("Which? Numbers, ranges or names, as in `1 3-5 pdf*`; Enter for all:")
                    .orElseThrow(() -> SkillException.refused("cancelled", "nothing was chosen"));
            if (answer.isEmpty() || answer.equals("*") || answer.equalsIgnoreCase("all")) {
                return List.of();
            }
            List<String> words = List.of(answer.split("[,\\s]+"));
            List<String> unknown = words.stream()
                    .filter(word -> meaning(word, names).isEmpty())
                    .toList();
            if (unknown.isEmpty() && !words.isEmpty()) {
                return words.stream()
                        .flatMap(word -> meaning(word, names).stream())
                        .distinct()
                        .toList();
            }
            output.message("No skill matches " + Words.quoted(unknown, 5) + ".");
        }
    }

    private static List<String> meaning(String word, List<String> names) {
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
}
