package dev.skill.operations.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.content.Scan;
import dev.skill.audit.policy.Policy;
import dev.skill.audit.supply.Keyring;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.client.Sources;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.Packument;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.Registry;
import dev.skill.client.npm.RegistryServices;
import dev.skill.client.npm.RegistryServices.Advisory;
import dev.skill.core.Digest;
import dev.skill.core.Parallel;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.install.PolicyCheck;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Holds packages against the policy, and asks registries about them. Whatever cannot be asked is recorded as not checked. */
record RegistryAudit(Sources sources, Policy policy, Evidence evidence, Ancestry ancestry, LockLines lines) {
    private static final String EVERY_CHECK = "advisories, deprecations and signatures";
    private static final int LOOKUPS_AT_ONCE = 16;
    private static final int NAMES_SHOWN = 3;

    /** {@code scans}, by tree hash, say what skills can do, whatever the lock claims. */
    void audit(List<LockedPackage> packages, Map<String, Scan> scans) {
        List<LockedPackage> npm = new ArrayList<>();
        List<LockedPackage> others = new ArrayList<>();
        for (LockedPackage locked : packages) {
            PolicyCheck.violations(policy, locked, scans)
                    .forEach(violation ->
                            evidence.addUnacceptable(lines.at(SupplyRules.POLICY, locked, violation.getMessage())));
            if (mayAsk(policy, locked)) {
                npm.add(locked);
            } else if (locked.origin().isDownloaded()) {
                others.add(locked);
            }
        }
        others.stream()
                .collect(Collectors.partitioningBy(
                        locked -> locked.origin().registryName().isPresent()))
                .forEach((forbidden, some) -> notChecked(
                        EVERY_CHECK,
                        some,
                        forbidden ? "the policy forbids asking its registry" : "only npm registries publish them"));
        if (sources.settings().offline()) {
            notChecked(EVERY_CHECK, npm, "`--offline` was given");
        } else if (!npm.isEmpty()) {
            Signatures signatures = new Signatures(sources, policy);
            evidence.attempt(
                    EVERY_CHECK,
                    names(npm),
                    () -> byRegistry(sources, npm)
                            .forEach((registry, some) ->
                                    evidence.attempt(EVERY_CHECK, names(some), () -> ask(registry, some, signatures))));
        }
    }

    static boolean mayAsk(Policy policy, LockedPackage locked) {
        Origin origin = locked.origin();
        return origin.registryName().isPresent() && policy.refusalOf(origin).isEmpty();
    }

    static Map<Registry, List<LockedPackage>> byRegistry(Sources sources, List<LockedPackage> packages) {
        return packages.stream()
                .collect(Collectors.groupingBy(
                        locked -> sources.npm().registryOf(nameOf(locked)),
                        () -> new TreeMap<>(Comparator.comparing(Registry::url)),
                        Collectors.toList()));
    }

    private void ask(Registry registry, List<LockedPackage> packages, Signatures signatures) {
        NpmClient client = sources.npm();
        sources.reporter().progress("Asking " + registry);
        List<Optional<Packument>> documents =
                Parallel.map(packages, LOOKUPS_AT_ONCE, locked -> client.find(nameOf(locked)));
        evidence.attempt("advisories", names(packages), () -> checkAdvisories(client.services(registry), packages));
        Map<LockedPackage, PublishedVersion> listed = new LinkedHashMap<>();
        for (int i = 0; i < packages.size(); i++) {
            LockedPackage locked = packages.get(i);
            documents
                    .get(i)
                    .flatMap(document -> document.version(locked.version()))
                    .ifPresentOrElse(
                            published -> listed.put(locked, published),
                            () -> report(SupplyRules.UNPUBLISHED, locked, "is not at " + registry, contentOf(locked)));
        }
        listed.forEach(this::checkRelease);
        evidence.attempt("signatures", names(packages), () -> {
            if (signatures.keyring(registry).signs() || policy.requiresSignatures()) {
                listed.forEach((locked, published) ->
                        signatures.judge(registry, published).ifPresent(fault -> reportSignature(locked, fault)));
            } else {
                notChecked("signatures", packages, registry + " does not sign");
            }
        });
    }

    private void checkAdvisories(RegistryServices services, List<LockedPackage> packages) {
        Optional<List<Advisory>> advisories = services.advisories(packages.stream()
                .collect(Collectors.groupingBy(
                        RegistryAudit::nameOf, Collectors.mapping(LockedPackage::version, Collectors.toList()))));
        if (advisories.isEmpty()) {
            notChecked("advisories", packages, "the registry publishes none");
        }
        Map<PackageName, List<LockedPackage>> byName =
                packages.stream().collect(Collectors.groupingBy(RegistryAudit::nameOf));
        for (Advisory advisory : advisories.orElse(List.of())) {
            for (LockedPackage locked : byName.getOrDefault(advisory.name(), List.of())) {
                if (advisory.vulnerable().spans(locked.version())) {
                    Finding finding = lines.at(SupplyRules.ADVISORY, locked, subject(locked) + ": " + advisory.title())
                            .withSeverity(Severity.parse(advisory.severity()).orElse(Severity.HIGH))
                            .withExcerpt(("affects " + advisory.vulnerable() + "  " + advisory.url()).strip());
                    evidence.findings.add(new Audited(finding, contentOf(locked) + "#" + advisory.id()));
                }
            }
        }
    }

    private void checkRelease(LockedPackage locked, PublishedVersion published) {
        published
                .deprecation()
                .ifPresent(message ->
                        report(SupplyRules.DEPRECATED, locked, "is deprecated: " + message, contentOf(locked)));
        Digest pinned = locked.release().digest();
        Optional<Digest> offered =
                published.digest().filter(digest -> pinned != null && digest.algorithm() == pinned.algorithm());
        if (offered.isEmpty()) {
            notChecked("digest", List.of(locked), "the registry gives none of the kind that is locked");
        } else if (!offered.get().equals(pinned)) {
            evidence.addUnacceptable(lines.at(
                            SupplyRules.CHANGED_RELEASE,
                            locked,
                            subject(locked) + " has other bytes at the registry than were locked")
                    .withExcerpt("locked    " + pinned + "\nregistry  " + offered.get()));
        }
        policy.refusalOfAge(locked.release(), published.time(), Instant.now())
                .ifPresent(refusal ->
                        evidence.addUnacceptable(lines.at(SupplyRules.POLICY, locked, refusal.getMessage())));
    }

    private void reportSignature(LockedPackage locked, Keyring.Fault fault) {
        boolean missing = fault.rule().equals(SupplyRules.MISSING_SIGNATURE);
        report(
                missing && policy.requiresSignatures() ? SupplyRules.POLICY : fault.rule(),
                locked,
                fault.message(),
                missing && !policy.requiresSignatures() ? contentOf(locked) : "");
    }

    private void report(Rule rule, LockedPackage locked, String words, String content) {
        evidence.findings.add(new Audited(lines.at(rule, locked, subject(locked) + " " + words), content));
    }

    private void notChecked(String check, List<LockedPackage> packages, String reason) {
        if (!packages.isEmpty()) {
            evidence.gaps.add(new AuditResult.Gap(check, names(packages), reason, false));
        }
    }

    private String subject(LockedPackage locked) {
        return "`" + locked.name() + "@" + locked.version() + "`" + ancestry.through(locked.name());
    }

    private static String contentOf(LockedPackage locked) {
        return locked.origin() + "@" + locked.version();
    }

    private static String names(List<LockedPackage> packages) {
        return Words.quoted(packages, LockedPackage::name, NAMES_SHOWN);
    }

    /** The name at the registry, which an alias may hide. */
    private static PackageName nameOf(LockedPackage locked) {
        return locked.origin().defaultName();
    }
}
