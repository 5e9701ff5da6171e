/** Packages on this machine: folders and archives. */
@NullMarked
package dev.skill.client.folder;

import org.jspecify.annotations.NullMarked;
