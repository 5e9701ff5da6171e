package dev.skill.audit.accept;

import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.LockedSkill;

/** A skill of a fetched package, hashed and scanned once. */
public record ScannedSkill(Skill skill, Fingerprint fingerprint, Scan scan) {
    public static ScannedSkill of(Skill skill) {
        return new ScannedSkill(skill, Fingerprint.of(skill.files()), Scanner.scan(skill));
    }

    public LockedSkill locked() {
        return new LockedSkill(skill.name(), skill.path(), skill.repairs(), scan.capabilities(), fingerprint)
                .withTies(skill.ties());
    }

    /** {@code folder} goes before its files' paths in a report. */
    public Subject subject(String folder) {
        return new Subject(skill.name().text(), folder, fingerprint.hash(), scan);
    }
}
