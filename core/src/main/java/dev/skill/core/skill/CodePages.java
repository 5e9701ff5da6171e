package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells the code page of a SKILL.md that is not Unicode. */
final class CodePages {
    /** The detector's names, and the superset that Windows saves each in. It takes a short Windows-1251 text for the Mac's. */
    private static final Map<String, String> CHARSETS = Map.of(
            "GB18030",
            "GB18030",
            "BIG5",
            "x-windows-950",
            "SHIFT_JIS",
            "windows-31j",
            "EUC-JP",
            "EUC-JP",
            "EUC-KR",
            "x-windows-949",
            "WINDOWS-1251",
            "windows-1251",
            "MACCYRILLIC",
            "windows-1251",
            "KOI8-R",
            "KOI8-R",
            "IBM866",
            "IBM866");

    /** Of the bytes as Latin-1: what no Western word has, and nearly every word of another script. */
    private static final Pattern FOREIGN = Pattern.compile(
            "[\\xA1-\\xFF&&[^\\xAB\\xBB]]{3}(?<![\\x41-\\x7A]...)|[\\x80-\\xFF&&[^\\x85\\x91-\\x97\\xA0\\xB7]]{4}|(?:[\\x81-\\x83][\\x40-\\xFC]){2}");

    /** What a wrong guess leaves: undefined and private characters, half-width kana, and capitals within a word. */
    private static final Pattern GARBLED = Pattern.compile(
            "[\\uFFFD\\p{Co}\\x80-\\x9F\\uFF61-\\uFF9F]|[а-я][А-Я]|[а-яА-Я][\\u2500-\\u25A0]|[\\u2500-\\u25A0][а-яА-Я]|[А-Я]{2}[а-я]{2}");

    private CodePages() {}

    /** The text, if it is in another script than Latin; nothing if it is Western, or UTF-8 with a few stray bytes. */
    static Optional<String> decode(byte[] bytes, String file) {
        String utf8 = new String(bytes, UTF_8);
        long stray = utf8.chars().filter(c -> c == 0xFFFD).count();
        if (utf8.chars().filter(c -> c > 0x7F).count() > 3 * stray
                || !FOREIGN.matcher(new String(bytes, ISO_8859_1)).find()) {
            return Optional.empty();
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        return Optional.of(Optional.ofNullable(detector.getDetectedCharset())
                .map(CHARSETS::get)
                .filter(Charset::isSupported)
                .map(name -> new String(bytes, Charset.forName(name)))
                .filter(text -> !text.contains("\uFFFD")
                        && 50 * GARBLED.matcher(text).results().count()
                                < text.chars().filter(c -> c > 0x7F).count())
                .orElseThrow(() -> SkillException.refused(
                                "invalid-skill",
                                "`" + file + "` is not UTF-8, and its code page cannot be told for certain")
                        .hint("its author can save it as UTF-8")));
    }
}
