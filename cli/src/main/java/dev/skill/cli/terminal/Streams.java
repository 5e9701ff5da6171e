package dev.skill.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** A process's three streams, and which of them are a terminal, and the name that it was called by. */
public record Streams(
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean inIsTerminal,
        boolean outIsTerminal,
        boolean errIsTerminal,
        String program) {
    private static final String LONG_NAME = "agent-skill";
    /** Java cannot ask about each stream, so the launcher passes the numbers of those that are a terminal. */
    public static Streams ofProcess() {
        String passed = System.getProperty("skill.terminals");
        String terminals = passed != null ? passed : hasConsole() ? "012" : "";
        return new Streams(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                terminals.contains("0"),
                terminals.contains("1"),
                terminals.contains("2"),
                LONG_NAME.equals(System.getProperty("skill.name")) ? LONG_NAME : "skill");
    }

    /** Streams of which none is a terminal. */
    public static Streams piped(InputStream in, OutputStream out, OutputStream err) {
        return new Streams(in, out, err, false, false, false, "skill");
    }

    public boolean canPrompt() {
        return inIsTerminal && errIsTerminal;
    }

    // The launchers set `jdk.console`, with which no JDK has a console without a terminal.
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
