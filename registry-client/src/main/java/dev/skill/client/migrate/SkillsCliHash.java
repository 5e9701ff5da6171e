package dev.skill.client.migrate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Digest;
import dev.skill.core.tree.FileTree;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;

/** The {@code skills} CLI's {@code computedHash}: one SHA-256 over each path and its bytes, in JavaScript's {@code localeCompare} order. */
final class SkillsCliHash {
    /** How ICU's root collation ranks ASCII's other characters. Digits and letters follow. */
    private static final String PUNCTUATION = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

    /** Letters first, then accents, then lowercase before capitals. Beyond Latin letters this only approximates ICU. */
    private static final Comparator<String> ORDER = Comparator.<String, int[]>comparing(
                    SkillsCliHash::ranks, Arrays::compare)
            .thenComparing(path -> path.toLowerCase(Locale.ROOT))
            .thenComparing(Comparator.reverseOrder());

    private SkillsCliHash() {}

    static String of(FileTree folder) {
        MessageDigest hash = Digest.Algorithm.SHA256.start();
        folder.files().entrySet().stream()
                .filter(file -> !("/" + file.getKey()).contains("/node_modules/"))
                .sorted(Map.Entry.comparingByKey(ORDER))
                .forEach(file -> {
                    hash.update(file.getKey().getBytes(UTF_8));
                    hash.update(file.getValue().content().bytes());
                });
        return Digest.of(Digest.Algorithm.SHA256, hash).hex();
    }

    private static int[] ranks(String path) {
        return Normalizer.normalize(path.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .map(c -> PUNCTUATION.indexOf(c) >= 0 ? PUNCTUATION.indexOf(c) : c + PUNCTUATION.length())
                .toArray();
    }
}
