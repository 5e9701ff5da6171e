package dev.skill.audit.supply;

import dev.skill.audit.Rule;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The keys by which one registry's packages are judged.
 *
 * @param offered those that it serves now
 */
public record Keyring(List<Key> trusted, List<Key> offered) {
    /** npm's date for a version that has none. */
    private static final Instant UNDATED = Instant.parse("2015-01-01T00:00:00Z");

    /** A registry's signatures of a version, by the id of each one's key. */
    public record Signed(String text, Map<String, String> signatures, Optional<Instant> published) {}

    /** What is wrong, worded to follow the package's name. */
    public record Fault(Rule rule, String message) {}

    /** Whether the registry signs, or did when its keys were pinned. */
    public boolean signs() {
        return !trusted.isEmpty() || !offered.isEmpty();
    }

    public Optional<Fault> judge(Signed signed) {
        if (signed.signatures().isEmpty()) {
            return Optional.of(new Fault(SupplyRules.MISSING_SIGNATURE, "has no registry signature"));
        }
        List<Key> signers = signers(trusted, signed);
        if (!signers.isEmpty()) {
            return signers.stream()
                            .allMatch(key -> hadExpired(key, signed.published().orElse(UNDATED)))
                    ? Optional.of(
                            new Fault(SupplyRules.INVALID_SIGNATURE, "was published after its signing key had expired"))
                    : Optional.empty();
        }
        return Optional.of(signers(offered, signed).stream()
                .findFirst()
                .map(key -> new Fault(
                        SupplyRules.UNTRUSTED_KEY,
                        "is signed with `" + key.fingerprint() + "`, which is not a trusted key"))
                .orElse(new Fault(
                        SupplyRules.INVALID_SIGNATURE, "has a signature that no key of the registry made for it")));
    }

    private static List<Key> signers(List<Key> keys, Signed signed) {
        return keys.stream()
                .filter(key -> signed.signatures().containsKey(key.id())
                        && key.signed(signed.text(), signed.signatures().get(key.id())))
                .toList();
    }

    /** A registry may retire a pinned key, but never give it longer. */
    private boolean hadExpired(Key key, Instant published) {
        return Stream.concat(
                        Stream.of(key),
                        offered.stream().filter(other -> other.encoded().equals(key.encoded())))
                .flatMap(known -> known.expires().stream())
                .anyMatch(published::isAfter);
    }
}
