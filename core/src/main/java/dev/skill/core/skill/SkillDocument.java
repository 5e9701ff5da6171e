package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.Content;
import dev.skill.core.version.Version;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A SKILL.md, read as leniently as any agent reads it. */
public final class SkillDocument {
    public static final String FILE = "SKILL.md";
    public static final int LONGEST_DESCRIPTION = 1024;

    private final byte[] original;
    private final boolean guessedEncoding;
    private final Fences fences;
    private final FrontmatterRepair repair;
    private final FrontmatterRepair.Strict strict;
    private final Set<Repair> repairs = EnumSet.noneOf(Repair.class);

    /** The bytes to install, and how they differ from the author's. */
    public record Repaired(byte[] bytes, Set<Repair> repairs) {}

    private SkillDocument(byte[] original, String file, Limits limits) {
        this.original = original;
        DecodedText decoded = DecodedText.of(original);
        String text =
                decoded.text().contains("\n") ? decoded.text() : decoded.text().replace('\r', '\n');
        guessedEncoding = decoded.guessed();
        fences = Fences.cut(text, file);
        repair = new FrontmatterRepair(file, fences.newline(), limits);
        strict = repair.repair(fences.yaml());
        if (!decoded.plainUtf8() || !text.equals(decoded.text())) {
            repairs.add(Repair.ENCODING);
        }
        if (!fences.clean() || !strict.yaml().equals(fences.yaml())) {
            repairs.add(Repair.YAML);
        }
    }

    /** Refuses a file whose frontmatter cannot be made to parse; {@code file} is what errors call it. */
    public static SkillDocument parse(Content content, String file, Limits limits) {
        limits.check(Limit.SKILL_MD_BYTES, content.size(), file);
        SkillDocument document = new SkillDocument(content.bytes(), file, limits);
        if (document.fields().isPresent() && !document.fields().isObject()) {
            throw SkillException.refused(
                    "invalid-skill", "`" + file + "` has frontmatter that is not a list of `key: value` lines");
        }
        return document;
    }

    /** As {@link #parse}, with a code page other than Windows-1252 detected. */
    static SkillDocument parseDetecting(Content content, String file, Limits limits) {
        limits.check(Limit.SKILL_MD_BYTES, content.size(), file);
        byte[] bytes = content.bytes();
        Optional<String> text = DecodedText.of(bytes).guessed() ? CodePages.decode(bytes, file) : Optional.empty();
        SkillDocument document = parse(text.map(Content::of).orElse(Content.of(bytes)), file, limits);
        text.ifPresent(any -> document.repairs.add(Repair.CHARSET));
        return document;
    }

    /** The frontmatter. Every scalar is text. */
    public JsonValue fields() {
        return strict.fields();
    }

    /** The Markdown below the frontmatter. */
    public String body() {
        return fences.body();
    }

    /** Whether agents take a value of the frontmatter for true. */
    public static boolean isOn(String value) {
        return value.strip().matches("(?i)true|yes|on|1");
    }

    boolean hasGuessedEncoding() {
        return guessedEncoding;
    }

    /** The name as written. */
    public Optional<String> name() {
        return fields().get("name").stringIfAny().filter(text -> !text.isBlank());
    }

    public Optional<String> description() {
        return fields().get("description").stringIfAny().map(String::strip).filter(text -> !text.isEmpty());
    }

    /** A key under {@code metadata}, where the specification wants it, or else at the top level. */
    public JsonValue setting(String key) {
        JsonValue metadata = fields().get("metadata");
        return metadata.isObject() && metadata.get(key).isPresent() ? metadata.get(key) : fields().get(key);
    }

    public Optional<Version> version() {
        return setting("version").stringIfAny().flatMap(Version::loose);
    }

    public boolean isInternal() {
        JsonValue metadata = fields().get("metadata");
        return metadata.isObject()
                && metadata.get("internal")
                        .stringIfAny()
                        .filter("true"::equalsIgnoreCase)
                        .isPresent();
    }

    /** The document as it is installed in the folder {@code name}. One that needs no repair keeps its bytes. */
    public Repaired repairedAs(SkillName name) {
        Set<Repair> all = EnumSet.noneOf(Repair.class);
        all.addAll(repairs);
        String yaml = strict.yaml();
        if (!name().equals(Optional.of(name.text()))) {
            yaml = repair.rename(yaml, name);
            all.add(Repair.NAME);
        }
        return new Repaired(all.isEmpty() ? original : fences.join(yaml).getBytes(UTF_8), all);
    }
}
