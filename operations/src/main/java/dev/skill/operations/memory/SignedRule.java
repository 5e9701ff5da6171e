package dev.skill.operations.memory;

import dev.skill.core.Digest;
import dev.skill.core.files.TextFiles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a file that we wrote for a domain. Its last line holds the digest of the rest, by which any clone tells it
 * from a hand-written rule, and knows whether it was edited.
 */
record SignedRule(String text, boolean signed, boolean edited) {
    private static final Pattern SIGNATURE = Pattern.compile("(?m)^<!-- skill:learned ([0-9a-f]+) -->$\\n?");

    static Optional<SignedRule> read(Path file) {
        return TextFiles.readIfExists(file).map(saved -> {
            Matcher signature = SIGNATURE.matcher(saved.replace("\r\n", "\n"));
            Optional<String> digest = signature.find() ? Optional.of(signature.group(1)) : Optional.empty();
            String text = signature.replaceAll("").stripTrailing() + "\n";
            return new SignedRule(text, digest.isPresent(), !digest.equals(Optional.of(digest(text))));
        });
    }

    static String sign(String text) {
        return text.stripTrailing() + "\n\n<!-- skill:learned " + digest(text) + " -->\n";
    }

    private static String digest(String text) {
        return Digest.sha256(text.strip()).hex().substring(0, 12);
    }
}
