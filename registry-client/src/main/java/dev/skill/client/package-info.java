/** Every {@link dev.skill.resolver.Source}, each in a package of its own, and publishing. All network code is here. */
@NullMarked
package dev.skill.client;

import org.jspecify.annotations.NullMarked;
