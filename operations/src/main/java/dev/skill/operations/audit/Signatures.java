package dev.skill.operations.audit;

import dev.skill.audit.policy.Policy;
import dev.skill.audit.supply.Key;
import dev.skill.audit.supply.Keyring;
import dev.skill.audit.supply.PinnedKeys;
import dev.skill.client.Sources;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.Registry;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks registries' signatures of locked packages, with the policy's keys or else those pinned at first use. */
public final class Signatures {
    private final Sources sources;
    private final Policy policy;
    private final Map<URI, Keyring> keyrings = new HashMap<>();

    public Signatures(Sources sources, Policy policy) {
        this.sources = sources;
        this.policy = policy;
    }

    public synchronized Keyring keyring(Registry registry) {
        return keyrings.computeIfAbsent(registry.url(), url -> {
            List<Key> offered = offered(registry);
            return new Keyring(
                    policy.signingKeys().isEmpty()
                            ? pins().of(url.toString(), offered)
                            : offered.stream()
                                    .filter(key -> policy.signingKeys().contains(key.fingerprint()))
                                    .toList(),
                    offered);
        });
    }

    public void trustAnew(Registry registry) {
        pins().replace(registry.url().toString(), offered(registry));
    }

    /** For {@code requireSignatures}. The signature must cover the very digest that the download was checked against. */
    public Optional<SkillException> refusalOf(LockedPackage locked) {
        if (!(locked.origin() instanceof NpmOrigin npm)) {
            return Optional.empty();
        }
        NpmClient client = sources.npm();
        PublishedVersion published = client.packument(npm.name()).require(locked.version());
        Optional<String> fault = judge(client.registryOf(npm.name()), published).map(Keyring.Fault::message);
        if (fault.isEmpty()
                && !published
                        .integrity()
                        .map(Digest::parse)
                        .equals(Optional.ofNullable(locked.release().digest()))) {
            fault = Optional.of("is signed, but not with the digest in `" + Lock.FILE + "`");
        }
        return fault.map(words -> Policy.refusal("`" + published + "` " + words, "requireSignatures"));
    }

    public Optional<Keyring.Fault> judge(Registry registry, PublishedVersion published) {
        Map<String, String> signatures = new HashMap<>();
        published.signatures().forEach(signature -> signatures.put(signature.keyId(), signature.signature()));
        return keyring(registry).judge(new Keyring.Signed(published.signedText(), signatures, published.time()));
    }

    private List<Key> offered(Registry registry) {
        return sources.npm().services(registry).keys().stream()
                .map(key -> new Key(key.id(), key.key(), key.expires()))
                .toList();
    }

    private PinnedKeys pins() {
        return new PinnedKeys(sources.environment(), sources.reporter());
    }
}
