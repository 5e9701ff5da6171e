/** Plugins of marketplaces, as packages of their own. */
@NullMarked
package dev.skill.client.plugin;

import org.jspecify.annotations.NullMarked;
