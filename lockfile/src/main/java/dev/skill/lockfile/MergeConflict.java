package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import java.util.regex.Pattern;

/** The two sides of a file in which git left merge-conflict markers. */
record MergeConflict(String ours, String theirs) {
    private static final Pattern MARKER = Pattern.compile("^(<{7,}+|={7,}+|>{7,}+|\\|{7,}+)(\\s|$)", Pattern.MULTILINE);

    static boolean isIn(String text) {
        return (text.contains("<<<<<<<") || text.contains("=======") || text.contains(">>>>>>>"))
                && MARKER.matcher(text).find();
    }

    static MergeConflict split(String text, String document) {
        StringBuilder ours = new StringBuilder();
        StringBuilder theirs = new StringBuilder();
        // The marker that opened the current part; `>` is outside any conflict.
        char part = '>';
        for (String line : text.lines().toList()) {
            if (MARKER.matcher(line).lookingAt()) {
                String allowed = switch (part) {
                    case '>' -> "<";
                    case '<' -> "|=";
                    case '|' -> "=";
                    default -> ">";
                };
                part = line.charAt(0);
                if (allowed.indexOf(part) < 0) {
                    throw unpaired(document);
                }
                line = "";
            }
            ours.append(part == '>' || part == '<' ? line : "").append('\n');
            theirs.append(part == '>' || part == '=' ? line : "").append('\n');
        }
        if (part != '>') {
            throw unpaired(document);
        }
        return new MergeConflict(ours.toString(), theirs.toString());
    }

    private static SkillException unpaired(String document) {
        return SkillException.refused(
                        "merge-conflict", "`" + document + "` has merge-conflict markers that do not pair up")
                .hint("take either side with `git checkout --ours skill.lock`, then run ", command("install"));
    }
}
