package dev.skill.operations.install;

import dev.skill.audit.content.Scan;
import dev.skill.core.skill.Skill;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.Fetched;
import java.util.List;
import java.util.Map;

/**
 * A package that was fetched, because it is new or changed or its files must be restored.
 *
 * @param skills those of its skills that were read
 * @param scans what the audit found in each of those, by tree hash
 */
record Incoming(LockedPackage locked, Fetched fetched, List<Skill> skills, Map<String, Scan> scans) {}
