/** Running the installed packages' formatters, linters and tests, and telling how the hooks that run them have fared. */
@NullMarked
package dev.skill.operations.check;

import org.jspecify.annotations.NullMarked;
