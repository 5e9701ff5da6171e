package dev.skill.audit.accept;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.audit.Severity;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Resources;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Lock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The skills that passed an earlier install's scan, with their capabilities, so that the same bytes are not scanned by the same rules
 * again. A skill with a finding that an install shows is scanned every time, and {@code audit} never asks here.
 *
 * <p>The file's first line tells the code that scanned. Each other line has a key for the content and then the capabilities, after tabs.
 */
public final class Verdicts {
    private static final int MOST_KEPT = 5_000;

    private final Path file;
    private @Nullable Map<String, String> lines;
    private String rules = "";
    private boolean changed;

    public Verdicts(Environment environment) {
        this.file = environment.cacheContent().resolve("verdicts.tsv");
    }

    /** The skill, hashed anew. Its scan may lack the findings below high. Many threads may ask at once. */
    public ScannedSkill scan(Skill skill) {
        Fingerprint fingerprint = Fingerprint.of(skill.files());
        String key = keyOf(skill, fingerprint);
        String known = find(key);
        if (known != null) {
            List<String> cells = Arrays.asList(known.split("\t"));
            return new ScannedSkill(
                    skill,
                    fingerprint,
                    new Scan(List.of(), new TreeSet<>(cells.subList(1, cells.size())), new TreeMap<>()));
        }
        Scan scan = Scanner.scan(skill);
        String capabilities = String.join("", scan.capabilities());
        if (scan.findings().stream().noneMatch(finding -> finding.severity().isAtLeast(Severity.HIGH))
                && !capabilities.contains("\t")
                && !capabilities.contains("\n")
                && new String(capabilities.getBytes(UTF_8), UTF_8).equals(capabilities)) {
            keep(key, key + "\t" + String.join("\t", scan.capabilities()));
        }
        return new ScannedSkill(skill, fingerprint, scan);
    }

    /** Writes the newest verdicts. Of two installs at once the later wins, which only costs the other a scan. */
    public synchronized void save() {
        if (changed) {
            List<String> all = new ArrayList<>(lines().values());
            List<String> newest = all.subList(Math.max(0, all.size() - MOST_KEPT), all.size());
            try {
                AtomicFiles.writeUnflushed(file, rules + "\n" + String.join("\n", newest) + "\n");
            } catch (SkillException e) {
                // A cache that cannot be written only costs time.
            }
        }
    }

    /** The tree hash leaves out modes and line endings, which a scan sees. */
    private static String keyOf(Skill skill, Fingerprint fingerprint) {
        StringBuilder content = new StringBuilder(skill.name() + " " + fingerprint.hash());
        for (Entry.File file : skill.files().files().values()) {
            content.append(file.executable() ? 'x' : '-').append(file.content().size());
        }
        return Digest.sha256(content.toString()).hex();
    }

    private synchronized @Nullable String find(String key) {
        return lines().get(key);
    }

    private synchronized void keep(String key, String line) {
        lines().put(key, line);
        changed = true;
    }

    private Map<String, String> lines() {
        if (lines == null) {
            lines = new LinkedHashMap<>();
            rules = Resources.checksumOfJars(Scanner.class, Skill.class, Lock.class);
            String text = read();
            // A line without its end was cut short.
            if (text.startsWith(rules + "\n") && text.endsWith("\n")) {
                for (String line : text.substring(rules.length() + 1).split("\n")) {
                    lines.put(line.substring(0, Math.max(0, line.indexOf('\t'))), line);
                }
            }
        }
        return lines;
    }

    private String read() {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            return "";
        }
    }
}
