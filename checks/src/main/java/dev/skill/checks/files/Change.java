package dev.skill.checks.files;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The step from an earlier state of a project to the present one. Paths count from the project's root.
 *
 * @param files those that were written or deleted
 * @param earlier what each of them held, but for the new ones; it is asked for only when a tool has found something
 * @param byTurn whether an agent's turn made it. A turn answers for no older finding, not even in a file that it wrote
 */
public record Change(Set<String> files, Supplier<Map<String, byte[]>> earlier, boolean byTurn) {}
