package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.regex.Pattern;

/** Plays an agent's turns in a project. */
record Turns(Folder project) {
    private static final Pattern PLACE = Pattern.compile("(?m)^(\\S+?:\\d+)(:\\d+)?: (error|warning): ");

    /** What the hook answers at the end of a turn that does this; an empty object if it is silent. */
    JsonValue answerTo(Runnable work) {
        hook("start", "{}");
        work.run();
        return hook("stop", "{}");
    }

    /** The places that the model is sent back for, in the order that it reads them. */
    List<String> blamedFor(Runnable work) {
        return placesIn(answerTo(work));
    }

    /** The same for what the model does next, once it has been sent back. */
    List<String> stillBlamedAfter(Runnable work) {
        work.run();
        return placesIn(hook("stop", "{\"stop_hook_active\": true}"));
    }

    private static List<String> placesIn(JsonValue answer) {
        return PLACE.matcher(answer.get("reason").optionalString().orElse(""))
                .results()
                .map(place -> place.group(1))
                .distinct()
                .toList();
    }

    private JsonValue hook(String event, String payload) {
        Run run = project.skillReading(payload, "hook", "codex", event).ok();
        assertThat(run.err()).isEmpty();
        return Json.parse(run.out().isEmpty() ? "{}" : run.out(), "the answer");
    }
}
