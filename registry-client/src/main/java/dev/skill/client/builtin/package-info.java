/** The source of {@code @builtin} packages, which ship inside the tool and are never asked of a registry. */
@NullMarked
package dev.skill.client.builtin;

import org.jspecify.annotations.NullMarked;
