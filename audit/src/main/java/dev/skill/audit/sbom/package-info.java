/** A lock as a CycloneDX bill of materials. */
@NullMarked
package dev.skill.audit.sbom;

import org.jspecify.annotations.NullMarked;
