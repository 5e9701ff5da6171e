/** Shell completions and man pages, made from the commands' own definitions so that they cannot fall behind. */
@NullMarked
package dev.skill.cli.manual;

import org.jspecify.annotations.NullMarked;
