package dev.skill.audit.sbom;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.files.Resources;
import dev.skill.core.json.Json;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A package's licence text in the most exact of CycloneDX's three forms: an SPDX id, an SPDX expression, or a name. */
final class LicenseChoices {
    private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s()]++");
    private static final Set<String> OPERATORS = Set.of("AND", "OR", "WITH");

    private final Map<String, String> ids = new HashMap<>();

    LicenseChoices() {
        Resources.text(LicenseChoices.class, "spdx-ids.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .flatMap(line -> Stream.of(line.split(" ")))
                .forEach(id -> ids.put(id.toLowerCase(Locale.ROOT), id));
    }

    ArrayNode of(String written) {
        String text = written.strip();
        ArrayNode licenses = Json.array();
        ObjectNode choice = licenses.addObject();
        String id = ids.get(text.toLowerCase(Locale.ROOT));
        if (id != null) {
            choice.putObject("license").put("id", id);
        } else if (isExpression(text)) {
            choice.put("expression", text);
        } else {
            choice.putObject("license").put("name", text);
        }
        return licenses;
    }

    private boolean isExpression(String text) {
        boolean wantsId = true;
        int open = 0;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            if (wantsId && token.equals("(")) {
                open++;
            } else if (!wantsId && token.equals(")") && open > 0) {
                open--;
            } else if (wantsId ? isId(token) : OPERATORS.contains(token)) {
                wantsId = !wantsId;
            } else {
                return false;
            }
        }
        return !wantsId && open == 0;
    }

    private boolean isId(String token) {
        return token.matches("LicenseRef-[A-Za-z0-9.-]+")
                || ids.containsKey(token.replaceFirst("\\+$", "").toLowerCase(Locale.ROOT));
    }
}
