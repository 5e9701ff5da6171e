package dev.skill.checks.engine;

import static java.util.Objects.requireNonNullElse;

import dev.skill.checks.declared.OutputFormat;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.declared.Placeholder;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.output.Outputs;
import dev.skill.checks.output.ToolOutput;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.checks.result.Skipped;
import dev.skill.core.SkillException;
import dev.skill.core.process.Exit;
import dev.skill.core.text.Message;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * What one start of a tool comes to.
 *
 * @param checked the files that the tool is known to have read to the end
 * @param settled whether anything that went wrong has been recorded, so that unchecked files need no other word
 * @param stops the errors after which the tool looked no further
 */
record Verdict(List<Diagnostic> diagnostics, Set<String> checked, boolean settled, List<Diagnostic> stops) {
    private static final String UNFORMATTED = "format";

    Verdict(List<Diagnostic> diagnostics, Set<String> checked, boolean settled) {
        this(diagnostics, checked, settled, List.of());
    }

    /** A tool that fails with nothing that can be read is recorded as a failure, and one that is half there as skipped. */
    static Verdict of(Launch launch, Results results) {
        Job job = launch.job();
        List<String> files = launch.files();
        OutputFormat format = job.tool().output();
        Exit exit = launch.exit();
        ToolOutput printed = launch.printed();
        if (exit.cutShort().isPresent()) {
            results.fail(job, exit.cutShort().get(), printed.excerpt());
            return unfinished(List.of());
        }
        Optional<String> missing = format.missing()
                .filter(pattern -> exit.code() != 0)
                .flatMap(pattern -> pattern.matcher(printed.all()).results().findFirst())
                .map(match -> match.group().strip());
        if (missing.isPresent()) {
            String reason = "`" + job.tool().name() + "` cannot run: " + missing.get();
            // The program has run, so advice that starts with installing it is cut to what follows.
            Message hint = Message.of(job.tool().install().replaceFirst("^install \\w+, and ", ""));
            results.skip(job.check(), job.tool().name(), Skipped.Cause.MISSING, reason, hint, files);
            return unfinished(List.of());
        }
        List<Diagnostic> all;
        try {
            all = Outputs.read(format, printed).stream()
                    .map(found -> tidy(found, launch))
                    .distinct()
                    .toList();
        } catch (SkillException e) {
            String why = exit.code() == 0 ? "printed what cannot be read: " + e.getMessage() : exited(exit);
            results.fail(job, why, printed.excerpt());
            return unfinished(List.of());
        }
        if (all.isEmpty() && Outputs.ignoredAll(format, printed)) {
            return new Verdict(all, Set.copyOf(files), false);
        }
        List<Diagnostic> kept = all.stream()
                .filter(found -> !found.file().isEmpty()
                        && format.rules()
                                .map(rules -> rules.matcher(found.rule()).matches())
                                .orElse(true))
                .toList();
        boolean placeless =
                all.stream().anyMatch(found -> found.file().isEmpty() && found.severity() == DiagnosticLevel.ERROR);
        if (placeless
                || (exit.code() != 0 && (all.isEmpty() || !job.tool().findings().contains(exit.code())))) {
            results.fail(job, exited(exit), printed.excerpt());
            return unfinished(kept);
        }
        // A garbled name would otherwise count as another file's, and the real file would pass.
        Optional<Diagnostic> stray = kept.stream()
                .filter(found -> job.check().phase() != Phase.TEST
                        && !job.tool().scratch()
                        && found.severity().fails()
                        && !Files.exists(launch.workspace().root().resolve(found.file())))
                .findFirst();
        if (stray.isPresent()) {
            String why = "reported a problem in `" + stray.get().file() + "`, which is no file";
            results.fail(job, why, List.of(stray.get().message()));
            return unfinished(kept);
        }
        if (Outputs.foundNoTests(format, printed)) {
            return unfinished(kept);
        }
        List<Diagnostic> stops = all.stream()
                .filter(found -> found.severity() == DiagnosticLevel.ERROR
                        && format.stopsAt()
                                .filter(rules -> rules.matcher(found.rule()).matches())
                                .isPresent())
                .toList();
        if (stops.isEmpty()) {
            return new Verdict(kept, checked(launch), false);
        }
        return new Verdict(
                Stream.concat(kept.stream(), stops.stream()).distinct().toList(), Set.of(), true, stops);
    }

    static Diagnostic unformatted(String tool, String file, int line) {
        return new Diagnostic(tool, UNFORMATTED, DiagnosticLevel.WARNING, file, line, 0, "is not formatted");
    }

    static Verdict unfinished(List<Diagnostic> diagnostics) {
        return new Verdict(diagnostics, Set.of(), true);
    }

    private static String exited(Exit exit) {
        return "exited with " + exit.code() + " and no verdict";
    }

    private static Diagnostic tidy(Diagnostic found, Launch launch) {
        Tool tool = launch.job().tool();
        boolean alone = tool.stdin() || Placeholder.FILE.isIn(tool.run());
        String file = alone && found.file().isEmpty() ? launch.files().get(0) : launch.locate(found.file());
        return found.rule().equals(UNFORMATTED) ? unformatted(found.tool(), file, 0) : found.in(file);
    }

    private static Set<String> checked(Launch launch) {
        OutputFormat format = launch.job().tool().output();
        Set<String> checked = new HashSet<>(launch.files());
        Outputs.unread(format, launch.printed()).forEach(file -> checked.remove(launch.locate(file)));
        format.checked().ifPresent(pattern -> {
            Set<String> named = new HashSet<>();
            for (Matcher match = pattern.matcher(launch.printed().all()); match.find(); ) {
                named.add(launch.locate(requireNonNullElse(match.group("file"), "")));
            }
            checked.retainAll(named);
        });
        return checked;
    }
}
