package dev.skill.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.skill.core.text.Message;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A failure that a user can act on. The command line prints it as {@code error[code]: message}, then its details and
 * hints, and never with a stack trace. Codes are stable: scripts match on them.
 */
public final class SkillException extends RuntimeException {
    /** Whose fault it is, which decides the exit code. */
    public enum Kind {
        REFUSED,
        USAGE,
        ENVIRONMENT
    }

    private final Kind kind;
    private final String code;
    private final List<String> details = new ArrayList<>();
    private final List<Message> hints = new ArrayList<>();

    private SkillException(Kind kind, String code, String message) {
        super(message);
        this.kind = kind;
        this.code = code;
    }

    /** The answer is no: drift, findings, no solution, bad input. */
    public static SkillException refused(String code, String message) {
        return new SkillException(Kind.REFUSED, code, message);
    }

    public static SkillException usage(String message) {
        return new SkillException(Kind.USAGE, "usage", message);
    }

    /** The network, the disk or a program that we need failed. */
    public static SkillException environment(String code, String message) {
        return new SkillException(Kind.ENVIRONMENT, code, message);
    }

    /** A failed file operation, worded as "cannot VERB `FILE`: REASON". */
    public static SkillException io(String verb, Object file, IOException cause) {
        return environment("io", "cannot " + verb + " `" + file + "`: " + reason(cause))
                .causedBy(cause);
    }

    /** Keeps the thread's flag set, for whoever waits next. */
    public static SkillException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return environment("interrupted", "interrupted").causedBy(cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException e) {
            return "`" + e.getFile() + "` is in the way";
        }
        if (cause instanceof NotDirectoryException) {
            return "not a folder";
        }
        String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
        return requireNonNullElse(reason, cause.getClass().getSimpleName());
    }

    public SkillException detail(String line) {
        details.add(line);
        return this;
    }

    public SkillException withDetails(Collection<String> lines) {
        details.addAll(lines);
        return this;
    }

    /** The remedy's pieces are joined as by {@link Message#of}. */
    public SkillException hint(Object... remedy) {
        hints.add(Message.of(remedy));
        return this;
    }

    public SkillException causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    /** The same failure, worded as "SUBJECT: MESSAGE". */
    public SkillException about(String subject) {
        SkillException wider = new SkillException(kind, code, subject + ": " + getMessage());
        wider.hints.addAll(hints);
        return wider.withDetails(details).causedBy(this);
    }

    /** The same failure as that of a workspace's member, whose folder its suggested commands are for. */
    public SkillException inMember(String member, Path folder) {
        SkillException wider = about("in `" + member + "`");
        wider.hints.replaceAll(hint -> hint.in(folder));
        return wider;
    }

    /** For a caller that can do without bad input: a failing disk or network is thrown on, and never passed over. */
    public void rethrowUnlessRefusal() {
        if (kind != Kind.REFUSED) {
            throw this;
        }
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    public Kind kind() {
        return kind;
    }

    public String code() {
        return code;
    }

    public List<String> details() {
        return List.copyOf(details);
    }

    public List<Message> hints() {
        return List.copyOf(hints);
    }

    /** The step's result; nothing if it fails, for a caller that has no use for the reason. */
    public static <T> Optional<T> quietly(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (SkillException e) {
            return Optional.empty();
        }
    }
}
