package dev.skill.checks.declared;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A file that shows that a folder is set up for a tool.
 *
 * @param name a glob for the file's name
 * @param content what the file must hold, such as the tool's section of {@code pyproject.toml}
 */
public record Marker(Globs name, Optional<Pattern> content) {}
