package dev.skill.checks.hooks;

import dev.skill.agents.Payload;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Any bytes are a payload, or fail as input. */
public final class PayloadFuzzer {
    private PayloadFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            if (Payload.read(new ByteArrayInputStream(input)).files().contains(null)) {
                throw new AssertionError("a file without a name");
            }
        } catch (IOException refused) {
            // The hook logs this and lets the agent go on.
        }
    }
}
