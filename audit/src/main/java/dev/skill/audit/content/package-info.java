/**
 * Finds what a skill's files could do to whoever uses it.
 *
 * <p>One pass over a file's bytes ({@link dev.skill.audit.content.Prefilter}) finds keywords, unusual characters and runs
 * that may be encoded. Patterns then read only the lines that have a keyword, in pieces of bounded length, and every
 * character that they read is counted against a budget that is linear in the file's size. What is decoded is scanned in
 * the same way.
 */
@NullMarked
package dev.skill.audit.content;

import org.jspecify.annotations.NullMarked;
