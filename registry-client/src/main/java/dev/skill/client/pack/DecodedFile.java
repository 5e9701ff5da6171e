package dev.skill.client.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.Content;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A text file that is written back as it was saved: in UTF-8 or UTF-16, with its byte order mark if it had one. */
record DecodedFile(String text, Charset charset, boolean marked) {
    private static final String MARK = "\uFEFF";

    /** A file that is not there is empty. */
    static DecodedFile read(Path file) {
        byte[] bytes = Files.exists(file) ? Content.of(file).bytes() : new byte[0];
        String text = DecodedText.of(bytes).text();
        return Stream.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .flatMap(charset ->
                        Stream.of(new DecodedFile(text, charset, false), new DecodedFile(text, charset, true)))
                .filter(candidate -> Arrays.equals(candidate.bytes(), bytes))
                .findFirst()
                .orElseGet(() -> new DecodedFile(text, UTF_8, false));
    }

    DecodedFile with(String other) {
        return new DecodedFile(other, charset, marked);
    }

    byte[] bytes() {
        return ((marked ? MARK : "") + text).getBytes(charset);
    }
}
