package dev.skill.operations.install;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.Fetched;
import java.util.List;

/**
 * A package that was fetched, because it is new or changed or its files must be restored.
 *
 * @param skills those of its skills that were read
 */
record Incoming(LockedPackage locked, Fetched fetched, List<ScannedSkill> skills) {}
