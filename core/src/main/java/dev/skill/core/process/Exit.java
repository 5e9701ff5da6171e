package dev.skill.core.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/**
 * How a program ended.
 *
 * @param cutShort why we ended it, if we did
 */
public record Exit(int code, byte[] stdout, String stderr, Optional<String> cutShort) {
    public boolean succeeded() {
        return code == 0;
    }

    public String out() {
        return new String(stdout, UTF_8);
    }
}
