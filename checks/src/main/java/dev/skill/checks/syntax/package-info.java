/** Checks the syntax of JSON, JSONC, YAML and TOML with no outside tool. Only the parser that a file needs is loaded. */
@NullMarked
package dev.skill.checks.syntax;

import org.jspecify.annotations.NullMarked;
