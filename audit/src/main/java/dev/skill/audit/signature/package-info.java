/** Authors' signatures of skills: OpenSSF Model Signing, which is a Sigstore bundle whose DSSE envelope holds an in-toto statement of each file's SHA-256. */
@NullMarked
package dev.skill.audit.signature;

import org.jspecify.annotations.NullMarked;
