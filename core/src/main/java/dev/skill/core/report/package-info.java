/** Findings about files, in the formats that other tools read: SARIF 2.1.0 and GitHub's workflow annotations. */
@NullMarked
package dev.skill.core.report;

import org.jspecify.annotations.NullMarked;
