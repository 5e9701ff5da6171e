package dev.skill.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.cli.GlobalOptions;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Message;
import dev.skill.core.text.Printable;
import dev.skill.operations.ResultJson;
import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Data goes to stdout and all else to stderr. A line is made of parts, each {@link Styled}, a {@link Message} or anything with a text. */
public final class Output implements Reporter {
    /** Where a line goes: {@link #line}, {@link #status} or {@link #message}. */
    public interface Lines {
        void print(Object... parts);
    }

    private static final String CLEAR_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";
    private static final int USUAL_COLUMNS = 80;
    private static final int FEWEST_COLUMNS = 40;

    private final Streams streams;
    private final Environment environment;
    private final GlobalOptions options;
    private final PrintStream out;
    private final PrintStream err;
    private final Set<String> warned = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Remarks remarks;
    private boolean showingProgress;
    private boolean printedData;
    private boolean awaitingAnswer;
    private String folder = "";
    private String heading = "";
    private @Nullable Consumer<JsonNode> collector;

    public Output(Streams streams, Environment environment, GlobalOptions options) {
        this.streams = streams;
        this.environment = environment;
        this.options = options;
        this.out = new PrintStream(new BufferedOutputStream(streams.out()), false, UTF_8);
        this.err = new PrintStream(streams.err(), true, UTF_8);
    }

    public Streams streams() {
        return streams;
    }

    /** Whether the result is wanted as JSON. */
    public boolean wantsJson() {
        return options.json();
    }

    /** A line of data. */
    public synchronized void line(Object... parts) {
        if (!heading.isEmpty()) {
            String title = heading;
            heading = "";
            data(printedData ? "\n" : "");
            line(Styled.cyan(title + ":"));
        }
        data(render(parts, streams.outIsTerminal()) + "\n");
    }

    /** A whole document as data, with its line feeds and tabs. */
    public synchronized void text(String document) {
        data(Printable.block(document));
    }

    public synchronized void json(JsonNode node) {
        if (collector == null) {
            data(Json.pretty(node));
        } else {
            collector.accept(node);
        }
    }

    /** What follows is one member's part of a result: its text gets this heading, if there is any text, and its JSON is handed over. */
    public synchronized void beginPart(String title, Consumer<JsonNode> json) {
        heading = title;
        collector = json;
    }

    public synchronized void endPart() {
        heading = "";
        collector = null;
    }

    /** Prints the result if JSON is wanted, and returns whether it is. */
    public boolean result(JsonNode node) {
        if (wantsJson()) {
            json(node);
        }
        return wantsJson();
    }

    /** Prints a result as JSON if that is wanted, and else as one line. */
    public void result(JsonNode node, Object line) {
        if (!result(node)) {
            line(line);
        }
    }

    /** A blank line, a title and the indented lines below it; nothing if there are none. */
    public void section(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            line();
            line(Styled.bold(title));
            lines.forEach(text -> line("  " + text));
        }
    }

    /** A line that says what was done; {@code --quiet} drops it. */
    public synchronized void status(Object... parts) {
        if (!options.quiet()) {
            message(parts);
        }
    }

    /** A line on stderr that even {@code --quiet} shows. */
    public synchronized void message(Object... parts) {
        toStderr(render(parts, streams.errIsTerminal()) + "\n");
    }

    @Override
    public void hint(Object... advice) {
        remark(Remarks.Level.HINT, Message.of(advice));
    }

    /** From now on, warnings that would fill the screen are grouped by kind, unless {@code --verbose} is given. */
    public synchronized void condense() {
        if (remarks == null && !options.verbose()) {
            remarks = new Remarks();
        }
    }

    /** How many of a list's lines to show: all with {@code --verbose}. */
    public int atMost(int lines) {
        return options.verbose() ? Integer.MAX_VALUE : lines;
    }

    /** Every warning so far, whether or not it was shown. */
    public synchronized List<String> warnings() {
        return warnings.stream().sorted().toList();
    }

    private synchronized void remark(Remarks.Level level, Message words) {
        Remarks.Remark remark = new Remarks.Remark(level, spelled(words));
        if (level != Remarks.Level.HINT) {
            warnings.add(remark.text());
        }
        if (remarks == null) {
            print(remark);
        } else if (isShown(remark)) {
            remarks.hold(remark);
        }
    }

    private boolean isShown(Remarks.Remark remark) {
        return remark.level() == Remarks.Level.ALERT || !options.quiet();
    }

    private void print(Remarks.Remark remark) {
        if (isShown(remark)) {
            message(
                    remark.level() == Remarks.Level.HINT ? Styled.cyan("hint") : Styled.yellow("warning"),
                    ": ",
                    remark.text());
        }
    }

    private void releaseRemarks() {
        if (remarks != null && !remarks.isEmpty()) {
            remarks.release().forEach(this::print);
        }
    }

    /** Our own words, with the commands in them as this user must type them. */
    public synchronized String spelled(Message words) {
        return words.render(new Spelling(
                streams.program(),
                options.global(),
                environment.workingFolder(),
                options.directory().orElse(""),
                folder)::of);
    }

    /** From now on, a command that we suggest for a package names this folder. */
    public synchronized void speakOf(String packageFolder) {
        folder = packageFolder;
    }

    /** The width to lay data out for. A pipe has no limit. */
    public int columns() {
        return streams.outIsTerminal() ? terminalColumns() : Integer.MAX_VALUE;
    }

    /** As {@link #columns}, for stderr. */
    public int messageColumns() {
        return streams.errIsTerminal() ? terminalColumns() : Integer.MAX_VALUE;
    }

    /** Java cannot ask the terminal, so the launcher does. */
    private int terminalColumns() {
        return environment
                .variable("COLUMNS")
                .filter(text -> text.matches("[1-9]\\d{0,3}"))
                .map(text -> Math.max(FEWEST_COLUMNS, Integer.parseInt(text)))
                .orElse(USUAL_COLUMNS);
    }

    /** Text on stderr that leaves the cursor on its line. */
    public synchronized void question(String text) {
        toStderr(render(new Object[] {Styled.bold(text), " "}, streams.errIsTerminal()));
        awaitingAnswer = true;
    }

    /** The user's Enter has ended the question's line. */
    public synchronized void answered() {
        awaitingAnswer = false;
    }

    @Override
    public synchronized void warn(Object... pieces) {
        Message message = Message.of(pieces);
        if (warned.add(message.toString())) {
            remark(Remarks.Level.WARNING, message);
        }
    }

    @Override
    public void alert(Object... pieces) {
        remark(Remarks.Level.ALERT, Message.of(pieces));
    }

    @Override
    public void note(Object... pieces) {
        status(pieces);
    }

    @Override
    public synchronized void progress(String message) {
        if (streams.errIsTerminal() && !options.quiet() && !options.verbose() && !isDumb()) {
            // A line that wrapped could not be cleared.
            write(NO_WRAP + render(new Object[] {Styled.dim(message + "…")}, true) + WRAP);
            showingProgress = true;
        }
    }

    @Override
    public void debug(String message) {
        if (options.verbose()) {
            message(Styled.dim(message));
        }
    }

    /** Prints an error that does not end the command. */
    public synchronized void error(SkillException error) {
        message(Styled.red("error[" + error.code() + "]"), ": " + error.getMessage());
        error.details().forEach(detail -> message("  " + detail));
        error.hints().forEach(hint -> message(Styled.cyan("hint"), ": ", hint));
    }

    /** Prints the error that ends the command; with {@code --json} also as data, unless there already is some. */
    public synchronized void failure(SkillException error) {
        error(error);
        if (wantsJson() && !printedData) {
            ResultJson result = new ResultJson().add("error", toJson(error));
            json(warnings.isEmpty() ? result : result.add("warnings", warnings()));
        }
    }

    public ResultJson toJson(SkillException error) {
        return new ResultJson()
                .add("code", error.code())
                .add("message", error.getMessage())
                .add("details", error.details())
                .add("hints", error.hints(), this::spelled);
    }

    /** Leaves the cursor at the start of a clean line. */
    public synchronized void flush() {
        toStderr("");
    }

    private void data(String text) {
        releaseRemarks();
        if (showingProgress) {
            toStderr("");
        }
        printedData = true;
        out.print(text);
    }

    private void toStderr(String text) {
        releaseRemarks();
        write(text);
    }

    private void write(String text) {
        out.flush();
        err.print((showingProgress ? CLEAR_LINE : awaitingAnswer ? "\n" : "") + text);
        showingProgress = false;
        awaitingAnswer = false;
    }

    private String render(Object[] parts, boolean terminal) {
        boolean colour = terminal && environment.variable("NO_COLOR").isEmpty() && !isDumb();
        StringBuilder line = new StringBuilder();
        for (Object part : parts) {
            String text = Printable.line(
                    part instanceof Styled styled
                            ? styled.text()
                            : part instanceof Message words ? spelled(words) : part.toString());
            line.append(
                    colour && part instanceof Styled styled ? "\033[" + styled.code() + "m" + text + "\033[0m" : text);
        }
        return line.toString();
    }

    private boolean isDumb() {
        return environment.variable("TERM").equals(Optional.of("dumb"));
    }
}
