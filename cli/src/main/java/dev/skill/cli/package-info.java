/** The command line. Commands parse, call one operation and print; nothing outside this module prints or exits. */
@NullMarked
package dev.skill.cli;

import org.jspecify.annotations.NullMarked;
