/** `skill ui`: one static page on loopback, and the operations that it calls as JSON. */
@NullMarked
package dev.skill.server.ui;

import org.jspecify.annotations.NullMarked;
