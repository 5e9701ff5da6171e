package dev.skill.checks.result;

import dev.skill.core.text.Message;
import java.util.List;

/**
 * A tool that gave no verdict: it crashed, ran out of time, or printed what could not be read.
 *
 * @param check {@code PACKAGE:NAME}
 * @param output the lines of its output that best say why
 */
public record Failure(String check, String tool, String message, List<Message> output) {}
