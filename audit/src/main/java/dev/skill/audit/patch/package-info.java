/** Patches in git's format, with modes and binary files, and the three-way merge that carries one to a new release. Nothing here touches a disk. As in a skill's hash, CRLF counts as LF. */
@NullMarked
package dev.skill.audit.patch;

import org.jspecify.annotations.NullMarked;
