package dev.skill.client.clawhub;

import dev.skill.client.cache.Blob;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.TreePaths;
import java.util.Optional;
import java.util.regex.Pattern;

/** In place of a zip, ClawHub may answer with the commit on GitHub that holds the skill. */
final class HandOff {
    private static final Pattern COMMIT = Pattern.compile("github:\\w[\\w.-]*/[\\w.-]+(/[^#@]*)?#[0-9a-f]{40}");

    private HandOff() {}

    static Optional<JsonValue> in(Blob blob, String subject) {
        byte[] head = blob.content().head(1 << 16);
        return DecodedText.of(head).text().stripLeading().startsWith("{")
                ? Optional.of(Json.parse(head, subject))
                : Optional.empty();
    }

    static String gitSpec(JsonValue json, Origin origin) {
        if (!json.get("sourceRef").string().equals("public-github")) {
            throw json.get("sourceRef").invalid("is not a kind of hand-off that this `skill` knows");
        }
        String repository = TreePaths.join(
                json.get("repo").string(), json.get("path").optionalString().orElse(""));
        return parse("github:" + repository + "#" + json.get("commit").string(), origin)
                .toString();
    }

    static Spec parse(String text, Origin origin) {
        if (!COMMIT.matcher(text).matches()) {
            throw SkillException.refused(
                    "invalid-spec",
                    "`" + origin + "` is handed off to `" + text + "`, which is not a commit on GitHub");
        }
        return Spec.parse(text);
    }
}
