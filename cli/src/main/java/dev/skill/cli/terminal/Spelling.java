package dev.skill.cli.terminal;

import dev.skill.core.files.Folders;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Writes a command as this user must type it, so that a hint can be pasted.
 *
 * @param program whoever types {@code agent-skill} may have procps' {@code skill} first on PATH
 * @param directory as {@code -C} gave it, or empty
 * @param folder the package's folder as the user named it; empty for the working folder
 */
record Spelling(String program, boolean global, Path workingFolder, String directory, String folder) {
    private static final Set<String> OF_PROJECT =
            Set.of(("install add ci sync remove list verify agents update outdated diff audit hooks approve doctor init"
                            + " import patch link unlink disable enable tree why context check fmt test")
                    .split(" "));

    String of(Message.Command command) {
        List<String> words = List.of(command.words().split(" "));
        String place = placeOf(command);
        String typed = program + (place.isEmpty() ? "" : " -C " + Words.forShell(place)) + " " + command.words();
        if (global && OF_PROJECT.contains(words.get(0)) && Collections.disjoint(words, List.of("-g", "--help"))) {
            return typed + " -g";
        }
        boolean ofFolder =
                (words.get(0).equals("version") && words.size() == 2) || words.equals(List.of("lint", "--fix"));
        return ofFolder && !folder.isEmpty() ? typed + " " + Words.forShell(folder) : typed;
    }

    /** An install with no package named covers the whole workspace, wherever it starts. */
    private String placeOf(Message.Command command) {
        Path project = command.project();
        return project == null || command.words().matches("install( --\\S+)*")
                ? directory
                : Folders.real(workingFolder).relativize(project).toString();
    }
}
