package dev.skill.cli.terminal;

import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Writes a command as this user must type it, so that a hint can be pasted.
 *
 * @param program whoever types {@code agent-skill} may have procps' {@code skill} first on PATH
 * @param folder the package's folder as the user named it; empty for the working folder
 */
record Spelling(String program, boolean global, String folder) {
    private static final Set<String> OF_PROJECT =
            Set.of("install ci remove list verify agents update outdated diff audit hooks approve doctor init import"
                    .split(" "));

    String of(Message.Command command) {
        List<String> words = List.of(command.words().split(" "));
        String typed = program + " " + command.words();
        if (global && OF_PROJECT.contains(words.get(0)) && Collections.disjoint(words, List.of("-g", "--help"))) {
            return typed + " -g";
        }
        boolean ofFolder =
                (words.get(0).equals("version") && words.size() == 2) || words.equals(List.of("lint", "--fix"));
        return ofFolder && !folder.isEmpty() ? typed + " " + Words.forShell(folder) : typed;
    }
}
