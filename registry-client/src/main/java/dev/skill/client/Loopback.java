package dev.skill.client;

/** Tells this machine from others, by a host's name alone. */
public final class Loopback {
    private Loopback() {}

    public static boolean is(String host) {
        return host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[?::1]?");
    }
}
