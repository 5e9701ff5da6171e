package dev.skill.checks.result;

import java.time.Duration;
import java.util.List;

/**
 * A tool that gave its verdict on some files.
 *
 * @param check {@code PACKAGE:NAME}
 * @param cached for how many of the files an earlier result still held
 */
public record ToolRun(String check, String tool, List<String> files, int cached, Duration time) {}
