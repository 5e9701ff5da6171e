/** What a package puts on disk, as values: agents' adapters make placements, and the installer plans, swaps and verifies them. */
@NullMarked
package dev.skill.core.placement;

import org.jspecify.annotations.NullMarked;
