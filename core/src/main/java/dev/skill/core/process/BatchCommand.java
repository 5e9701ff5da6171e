package dev.skill.core.process;

import dev.skill.core.SkillException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A command for a {@code .cmd} or {@code .bat} file, whose arguments Windows has its shell read. The JDK quotes an
 * argument only for white space, and passes on one that is quoted already.
 *
 * @param variables what the words refer to
 */
record BatchCommand(List<String> words, Map<String, String> variables) {
    static boolean isBatchFile(String program) {
        return program.matches("(?is).*\\.(cmd|bat)");
    }

    static BatchCommand of(List<String> command) {
        List<String> words = new ArrayList<>();
        Map<String, String> variables = new HashMap<>();
        for (String word : command) {
            if (word.matches("(?s).*[\"\\r\\n].*") || (words.isEmpty() && word.contains("%"))) {
                throw SkillException.refused(
                        "unsafe-argument",
                        "`" + word + "` cannot be passed to the batch file `" + command.get(0) + "`");
            }
            if (word.matches("[\\w./\\\\:@+-]+")) {
                words.add(word);
            } else if (word.contains("%") || word.endsWith("\\")) {
                // The shell expands `%` even in quotes, but not in a variable's value. A last backslash would escape
                // the quote.
                String name = "SKILL_ARGUMENT_" + words.size();
                variables.put(name, word.replaceFirst("(\\\\+)$", "$1$1"));
                words.add("\"%" + name + "%\"");
            } else {
                words.add('"' + word + '"');
            }
        }
        return new BatchCommand(words, variables);
    }
}
