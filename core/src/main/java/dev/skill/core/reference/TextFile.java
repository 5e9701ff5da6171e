package dev.skill.core.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.Content;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A file that can hold references, decoded so that encoding it again gives back every byte that was not edited. */
public record TextFile(String text, Charset charset, Kind kind) {
    /** Not a configurable limit, since the same package must give the same bytes on every machine. */
    private static final int LARGEST = 2 << 20;

    private static final Set<String> PROSE = Set.of("md", "mdx", "mdc", "markdown", "txt");
    private static final Set<String> SHELL = Set.of("sh", "bash", "zsh");
    private static final Set<String> PROGRAMS =
            Set.of("py", "js", "mjs", "cjs", "ts", "mts", "cts", "rb", "pl", "php", "ps1", "lua", "r");
    private static final Set<String> DATA = Set.of("json", "yaml", "yml", "toml", "html", "css");

    /** How its paths are read. */
    public enum Kind {
        PROSE,
        SHELL,
        PROGRAM,
        DATA
    }

    /** Nothing for a file of another kind, which is not even read. */
    public static Optional<TextFile> read(String path, Content content) {
        return mayBe(path, content) ? decode(path, content.bytes()) : Optional.empty();
    }

    /** By its name and size alone. */
    static boolean mayBe(String path, Content content) {
        String extension = extensionOf(path);
        return (extension.isEmpty() || kindOf(extension).isPresent()) && content.size() <= LARGEST;
    }

    static Optional<TextFile> decode(String path, byte[] bytes) {
        Optional<Kind> named = kindOf(extensionOf(path));
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(charset), bytes)) {
            charset = ISO_8859_1;
            text = new String(bytes, charset);
        }
        Optional<Kind> kind = named.isPresent() ? named : byFirstLine(text);
        return text.indexOf('\0') >= 0 || kind.isEmpty()
                ? Optional.empty()
                : Optional.of(new TextFile(text, charset, kind.get()));
    }

    Content encode(String changed) {
        return Content.of(changed.getBytes(charset));
    }

    boolean isScript() {
        return kind == Kind.SHELL || kind == Kind.PROGRAM;
    }

    int lineAt(int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    private static String extensionOf(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    private static Optional<Kind> kindOf(String extension) {
        if (PROSE.contains(extension)) {
            return Optional.of(Kind.PROSE);
        }
        if (SHELL.contains(extension)) {
            return Optional.of(Kind.SHELL);
        }
        if (PROGRAMS.contains(extension)) {
            return Optional.of(Kind.PROGRAM);
        }
        return DATA.contains(extension) ? Optional.of(Kind.DATA) : Optional.empty();
    }

    private static Optional<Kind> byFirstLine(String text) {
        return text.lines()
                .findFirst()
                .filter(line -> line.startsWith("#!"))
                .map(line -> line.matches(".*[/ ](ba|da|z)?sh\\b.*") ? Kind.SHELL : Kind.PROGRAM);
    }

    private static Charset charsetOf(byte[] bytes) {
        if (!DecodedText.isWide(bytes)) {
            return UTF_8;
        }
        return bytes[0] == 0 || bytes[0] == (byte) 0xFE ? UTF_16BE : UTF_16LE;
    }
}
