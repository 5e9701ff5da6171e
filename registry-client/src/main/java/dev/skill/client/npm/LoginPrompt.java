package dev.skill.client.npm;

import java.net.URI;
import java.util.Optional;

/** Whoever runs the command, for what a registry wants from a person. */
public interface LoginPrompt {
    /** The one-time password that was given in advance. */
    Optional<String> otp();

    /** Whether there is anyone to ask. */
    boolean isPresent();

    Optional<String> askOtp();

    /** Asks them to open a page in their browser. */
    void visit(URI page);
}
