package dev.skill.checks.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Printable;
import dev.skill.lockfile.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line for each call of a hook. When the log reaches a mebibyte it replaces the one older log that is kept. */
public final class HookLog {
    private static final long MOST_BYTES = 1 << 20;
    private static final int LONGEST_REMARK = 500;
    private static final int FIELDS = 7;

    private final Path file;
    private final Path older;

    /** @param event {@code start}, {@code edit} or {@code stop}; for a plugin's hook {@code PACKAGE:EVENT} */
    public record Call(
            Instant time,
            Adapter agent,
            String event,
            HookResult.Kind kind,
            long millis,
            String folder,
            String remark) {
        public boolean endsTurn() {
            return HookEvent.find(event) == HookEvent.STOP;
        }
    }

    public HookLog(HookFolder folder) {
        this.file = folder.path().resolve("log.tsv");
        this.older = folder.path().resolve("log.old.tsv");
    }

    void add(Adapter agent, String event, HookResult result, long millis, Path folder) throws IOException {
        if (file.toFile().length() > MOST_BYTES) {
            Files.move(file, older, StandardCopyOption.REPLACE_EXISTING);
        }
        String remark = result.remark().substring(0, Math.min(result.remark().length(), LONGEST_REMARK));
        HookFolder.append(
                file,
                System.currentTimeMillis() + "\t" + agent + "\t" + event + "\t"
                        + result.kind().name() + "\t" + millis + "\t" + Printable.line(folder.toString()) + "\t"
                        + Printable.line(remark) + "\n");
    }

    /** The calls made in the project, oldest first; for the global project, all. Damaged lines are passed over. */
    public List<Call> read(Project project) {
        String root = Printable.line(project.root().toString()) + File.separator;
        List<Call> calls = new ArrayList<>();
        for (Path log : List.of(older, file)) {
            for (String line : TextFiles.readIfExists(log).orElse("").split("\n", -1)) {
                Call call = parse(line.split("\t", -1));
                if (call != null && (project.global() || (call.folder() + File.separator).startsWith(root))) {
                    calls.add(call);
                }
            }
        }
        return calls;
    }

    private static @Nullable Call parse(String[] fields) {
        Adapter agent = fields.length < FIELDS ? null : Adapters.find(fields[1]);
        if (agent == null || (HookEvent.find(fields[2]) == null && !fields[2].contains(":"))) {
            return null;
        }
        try {
            Instant time = Instant.ofEpochMilli(Long.parseLong(fields[0]));
            HookResult.Kind kind = HookResult.Kind.valueOf(fields[3]);
            return new Call(time, agent, fields[2], kind, Long.parseLong(fields[4]), fields[5], fields[6]);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }
}
