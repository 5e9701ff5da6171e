package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.TreePaths;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What a file is, by its first bytes and its name. */
enum FileKind {
    TEXT,
    SCRIPT,
    PROGRAM,
    ARCHIVE,
    DATA;

    private static final Set<String> SCRIPTS = Set.of(
            "sh",
            "bash",
            "zsh",
            "fish",
            "ksh",
            "command",
            "py",
            "pyw",
            "js",
            "mjs",
            "cjs",
            "ts",
            "mts",
            "cts",
            "rb",
            "pl",
            "php",
            "lua",
            "r",
            "ps1",
            "psm1",
            "bat",
            "cmd",
            "vbs",
            "applescript");
    private static final Set<String> PROSE =
            Set.of("md", "mdx", "markdown", "txt", "json", "yaml", "yml", "toml", "html", "xml", "csv");
    private static final Set<String> COMPILED =
            Set.of("pyc", "pyo", "class", "jar", "wasm", "exe", "dll", "so", "dylib", "node", "msi", "scpt", "whl");
    private static final Set<String> DOCUMENTS =
            Set.of("docx", "xlsx", "pptx", "dotx", "potx", "odt", "ods", "odp", "epub");
    /** ELF, PE, Mach-O in its four forms, a Java class or a universal binary, and WebAssembly. */
    private static final List<String> PROGRAM_MARKS =
            List.of("7f454c46", "4d5a", "feedface", "feedfacf", "cefaedfe", "cffaedfe", "cafebabe", "0061736d");
    /** zip, gzip, bzip2, xz, 7z, rar and zstd. */
    private static final List<String> ARCHIVE_MARKS =
            List.of("504b0304", "1f8b", "425a68", "fd377a58", "377abcaf", "52617221", "28b52ffd");

    /** A NUL does not make a script or Markdown binary: shells and agents read on past it. */
    static FileKind of(String path, byte[] bytes, boolean executable) {
        String name = TreePaths.name(path).toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        boolean script = SCRIPTS.contains(extension) || (bytes.length > 1 && bytes[0] == '#' && bytes[1] == '!');
        if (DecodedText.looksBinary(bytes, bytes.length)) {
            String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
            if (COMPILED.contains(extension) || PROGRAM_MARKS.stream().anyMatch(head::startsWith)) {
                return PROGRAM;
            }
            if (extension.equals("tar") || ARCHIVE_MARKS.stream().anyMatch(head::startsWith)) {
                return DOCUMENTS.contains(extension) ? DATA : ARCHIVE;
            }
            if (!script && !PROSE.contains(extension)) {
                return DATA;
            }
        }
        if (extension.equals("pdf") && bytes.length > 1 && bytes[0] == '%' && bytes[1] == 'P') {
            return DATA;
        }
        return script || (executable && !PROSE.contains(extension)) ? SCRIPT : TEXT;
    }

    /** The text as UTF-8, if it was saved as UTF-16 or UTF-32. */
    static Optional<byte[]> transcoded(byte[] bytes) {
        return DecodedText.isWide(bytes)
                ? Optional.of(DecodedText.of(bytes).text().getBytes(UTF_8))
                : Optional.empty();
    }

    boolean isBinary() {
        return this != TEXT && this != SCRIPT;
    }
}
