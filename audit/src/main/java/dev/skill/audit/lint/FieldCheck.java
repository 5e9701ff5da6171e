package dev.skill.audit.lint;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.SyntaxError;
import dev.skill.core.json.Yaml;
import dev.skill.core.skill.SkillDocument;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The specification's rules for the frontmatter, and the forms of it that some agent rejects. */
record FieldCheck(SkillDocument document, Frontmatter frontmatter, FindingCollector notes) {
    private static final int LONGEST_NAME = 64;
    private static final int LONGEST_COMPATIBILITY = 500;
    private static final Pattern NAME = Pattern.compile("(?!.*--)[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}-]*+(?<!-)");
    private static final Pattern COPILOT_NAME = Pattern.compile("[A-Za-z0-9][\\w.: -]*");
    private static final Pattern NOT_TEXT = Pattern.compile("\\d+(\\.\\d+)?|true|false");

    /** Words that introduce an occasion, in English and the commonest other languages of the Latin script. */
    private static final Pattern OCCASION =
            Pattern.compile("(?i)\\b(when|whenever|if|before|after|during|while|once|trigger\\w*"
                    + "|proactively|(use[ds]?|useful|invoked?|activates?|ideal|best|good)( (this skill|this|it|only))? (for|to|on|in|at|as)"
                    + "|cuando|quando|quand|lorsque|wenn|wanneer)\\b");

    /** Reports a file whose frontmatter not even a repair can read. */
    static void unreadable(SkillException error, FindingCollector notes) {
        Optional<SyntaxError> syntax = SyntaxError.behind(error);
        if (syntax.isPresent()) {
            brokenYaml(syntax.get(), notes);
        } else if (error.code().equals("limit")) {
            notes.add(LintRules.UNPACKABLE, 1, error.getMessage());
        } else {
            notes.add(LintRules.FRONTMATTER, 1, error.getMessage(), LoadFailure.NO_FRONTMATTER);
        }
    }

    /** {@code folder} is what the name must equal, if anything. */
    void run(Optional<String> folder, Limits limits) {
        if (!frontmatter.isFirst()) {
            notes.add(LintRules.FRONTMATTER, 1, "something stands above the frontmatter", LoadFailure.NO_FRONTMATTER);
        }
        JsonValue fields = strictFields(limits).filter(JsonValue::isObject).orElseGet(document::fields);
        name(folder);
        description(fields);
        metadata(fields.get("metadata"));
        otherFields(fields);
    }

    private Optional<JsonValue> strictFields(Limits limits) {
        try {
            return Optional.of(Yaml.parse(frontmatter.yaml(), SkillDocument.FILE, limits));
        } catch (SkillException e) {
            SyntaxError error = SyntaxError.behind(e).orElseThrow(() -> e);
            int line = error.line();
            // The parser has no code for this, only its words.
            if (error.problem().startsWith("mapping values")
                    && frontmatter.line(line).matches("\\s*+[\\w-]++:.*:(\\s.*)?")) {
                notes.add(LintRules.YAML, line, "an unquoted value holds `: `", LoadFailure.UNQUOTED_COLON);
            } else if (error.isRepeatedKey()) {
                notes.add(LintRules.YAML, line, error.problem(), LoadFailure.REPEATED_KEY);
            } else {
                brokenYaml(error, notes);
            }
            return Optional.empty();
        }
    }

    private void name(Optional<String> folder) {
        int line = frontmatter.lineOf("name");
        if (document.name().isEmpty()) {
            notes.add(LintRules.NAME_MISSING, line, "there is no `name`", LoadFailure.NO_NAME);
            return;
        }
        String name = normalized(document.name().get());
        String shown = "the name `" + name + "`";
        LoadFailure characters = COPILOT_NAME.matcher(name).matches() ? LoadFailure.NONE : LoadFailure.NAME_CHARACTERS;
        if (length(name) > LONGEST_NAME) {
            notes.add(LintRules.NAME_INVALID, line, tooLong("the name", name, LONGEST_NAME), LoadFailure.LONG_NAME);
        } else if (!isName(name)) {
            notes.add(
                    LintRules.NAME_INVALID,
                    line,
                    shown + " is not lowercase words joined by single hyphens",
                    characters);
        } else if (characters != LoadFailure.NONE) {
            notes.add(LintRules.AGENT_REJECTS, line, shown + " is not ASCII", characters);
        } else if (name.equals("synced") || name.equals("anthropic-skills")) {
            notes.add(LintRules.AGENT_REJECTS, line, shown + " is one that Claude Code keeps for a folder of its own");
        } else if (NOT_TEXT.matcher(frontmatter.written("name")).matches()) {
            notes.add(
                    LintRules.YAML_PORTABILITY, line, shown + " is not text without quotes", LoadFailure.NUMERIC_NAME);
        }
        if (folder.isPresent() && !normalized(folder.get()).equals(name)) {
            notes.add(
                    LintRules.NAME_MISMATCH,
                    line,
                    shown + " is not the folder's, `" + folder.get() + "`"
                            + (isName(folder.get()) ? "" : ", which cannot be a name: the folder must be renamed"));
        }
    }

    static boolean isName(String text) {
        String name = normalized(text);
        return length(name) <= LONGEST_NAME
                && NAME.matcher(name).matches()
                && name.equals(name.toLowerCase(Locale.ROOT));
    }

    private void description(JsonValue fields) {
        int line = frontmatter.lineOf("description");
        if (document.description().isEmpty()) {
            notes.add(LintRules.DESCRIPTION_MISSING, line, "there is no `description`", LoadFailure.NO_DESCRIPTION);
            return;
        }
        String description = document.description().get();
        if (!fields.get("description").isString()) {
            add(LintRules.FIELD_TYPE, "description", "is a list or a map, not text", LoadFailure.DESCRIPTION_NOT_TEXT);
        }
        if (length(description) > SkillDocument.LONGEST_DESCRIPTION) {
            String message = tooLong("the description", description, SkillDocument.LONGEST_DESCRIPTION);
            notes.add(LintRules.FIELD_LENGTH, line, message, LoadFailure.LONG_DESCRIPTION);
        }
        String written = frontmatter.written("description");
        if (written.startsWith(description)
                && written.substring(description.length()).matches("\\s++#[^\\s].*")) {
            notes.add(
                    LintRules.DESCRIPTION_CUT,
                    line,
                    "agents do not see the end of the description, `"
                            + written.substring(description.length()).strip() + "`");
        }
        boolean chosenByModel = !fields.get("when_to_use").isPresent()
                && !SkillDocument.isOn(
                        fields.get("disable-model-invocation").node().asText());
        boolean otherLanguage = description.chars().anyMatch(c -> c > 0x7F && Character.isLetter(c));
        if (chosenByModel && !otherLanguage && !OCCASION.matcher(description).find()) {
            notes.add(LintRules.DESCRIPTION_WHEN, line, "the description does not say when to use the skill");
        }
    }

    private void metadata(JsonValue metadata) {
        if (metadata.isPresent() && !metadata.isObject()) {
            add(LintRules.FIELD_TYPE, "metadata", "is not a map", LoadFailure.METADATA_NOT_MAP);
            return;
        }
        metadata.fields().entrySet().stream()
                .filter(field -> field.getValue().node().isContainerNode()
                        && !field.getKey().equals("dependencies"))
                .limit(KeyCheck.MOST_KEYS)
                .forEach(field -> notes.add(
                        LintRules.FIELD_TYPE,
                        Severity.LOW,
                        frontmatter.lineOf("metadata", field.getKey()),
                        "`metadata." + field.getKey() + "` is not text"));
    }

    private void otherFields(JsonValue fields) {
        for (String key : List.of("license", "compatibility", "allowed-tools")) {
            if (fields.get(key).node().isContainerNode()) {
                // Every agent takes a list of tools, and so does the specification's own validator.
                boolean tolerated =
                        key.equals("allowed-tools") && fields.get(key).isArray();
                notes.add(
                        LintRules.FIELD_TYPE,
                        tolerated ? Severity.LOW : Severity.HIGH,
                        frontmatter.lineOf(key),
                        "`" + key + "` is a list or a map, not text");
            }
        }
        String compatibility = fields.get("compatibility").stringIfAny().orElse("");
        if (length(compatibility) > LONGEST_COMPATIBILITY) {
            String message = tooLong("`compatibility`", compatibility, LONGEST_COMPATIBILITY);
            notes.add(LintRules.FIELD_LENGTH, frontmatter.lineOf("compatibility"), message);
        }
        if (fields.get("argument-hint").node().isContainerNode()) {
            add(LintRules.YAML_PORTABILITY, "argument-hint", "is not text without quotes", LoadFailure.HINT_NOT_TEXT);
        }
    }

    private void add(Rule rule, String key, String problem, LoadFailure flaw) {
        notes.add(rule, frontmatter.lineOf(key), "`" + key + "` " + problem, flaw);
    }

    private static void brokenYaml(SyntaxError error, FindingCollector notes) {
        notes.add(
                LintRules.YAML,
                error.line(),
                "the frontmatter is not valid YAML: " + error.problem(),
                LoadFailure.BROKEN_YAML);
    }

    private static String tooLong(String subject, String text, int most) {
        return String.format(Locale.ROOT, "%s has %d characters, and %,d are allowed", subject, length(text), most);
    }

    private static String normalized(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
