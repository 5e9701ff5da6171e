package dev.skill.audit.policy;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.signature.Signers;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A project's rules. A key that is misspelt is an error, since it would otherwise quietly allow everything. */
public final class Policy {
    public static final String KEY = "policy";
    /** The code of every refusal. */
    public static final String CODE = "policy";

    private static final List<String> KEYS = List.of(
            "allowedSources",
            "deniedPackages",
            "deniedCapabilities",
            "allowedLicenses",
            "minimumReleaseAge",
            "minimumReleaseAgeExclude",
            "requireSignatures",
            "signingKeys",
            Signers.KEY);

    private final Optional<List<PolicyPattern>> allowedSources;
    private final List<PackagePattern> deniedPackages;
    private final List<PolicyPattern> deniedCapabilities;
    private final Optional<AllowedLicenses> allowedLicenses;
    private final Optional<ReleaseAge> minimumAge;
    private final List<PackagePattern> anyAge;
    private final boolean requireSignatures;
    private final List<String> signingKeys;

    private final Set<String> trustedAuthors;

    private Policy(JsonValue json, Set<String> trustedAuthors) {
        this.trustedAuthors = trustedAuthors;
        json.fields().forEach((key, value) -> {
            if (!KEYS.contains(key)) {
                throw value.invalid("is not a policy")
                        .hint(Words.didYouMean(key, KEYS)
                                .orElse("the policies are " + Words.quoted(KEYS, KEYS.size())));
            }
        });
        allowedSources = json.get("allowedSources").ifAny().map(list -> list.items(Policy::source));
        deniedPackages = json.get("deniedPackages").items(Policy::packages);
        deniedCapabilities = json.get("deniedCapabilities").items(Policy::capability);
        allowedLicenses = json.get("allowedLicenses").ifAny().map(list -> new AllowedLicenses(list.strings()));
        minimumAge = json.get("minimumReleaseAge")
                .ifAny()
                .map(ReleaseAge::read)
                .filter(age -> !age.duration().isZero());
        anyAge = json.get("minimumReleaseAgeExclude").items(Policy::packages);
        signingKeys = json.get("signingKeys").items(Policy::fingerprint);
        requireSignatures = json.get("requireSignatures").bool(false);
    }

    /** With no {@code policy}, one that allows everything. */
    public static Policy of(Manifest manifest) {
        return new Policy(manifest.field(KEY), Set.of());
    }

    /** With the project's signers read, which {@link #violations} needs. */
    public static Policy of(Manifest manifest, Project project) {
        return new Policy(manifest.field(KEY), trustedAuthors(manifest, project));
    }

    /** The fingerprints of the keys in {@code signers}. */
    public static Set<String> trustedAuthors(Manifest manifest, Project project) {
        return manifest.field(KEY).get(Signers.KEY).isPresent()
                ? Signers.of(manifest, project).fingerprints()
                : Set.of();
    }

    /** Why the origin may not be contacted, if it may not. What ships inside the tool comes from nowhere. */
    public Optional<SkillException> refusalOf(Origin origin) {
        if (origin instanceof PluginOrigin plugin) {
            return refusalOf(plugin.marketplace().origin());
        }
        String text = origin.toString();
        // A server would resolve these, and so lead out of an allowed folder.
        boolean climbs = origin.isDownloaded() && text.matches("(?i).*[/:](\\.|%2e){2}(/.*|%2f.*)?");
        if (origin.isFirstParty()
                || allowedSources.isEmpty()
                || (!climbs && allowedSources.get().stream().anyMatch(glob -> glob.covers(text)))) {
            return Optional.empty();
        }
        return Optional.of(refusal("the source `" + origin + "` is not allowed", "allowedSources"));
    }

    /** Why the release may not be installed under this name, as far as that can be told without its files. */
    public Optional<SkillException> refusalOf(PackageName name, Release release) {
        return deniedPackages.stream()
                .filter(pattern -> pattern.matches(name, release))
                .findFirst()
                .map(pattern -> refusal(
                        "`" + name + "@" + release.version() + "` is denied by `" + pattern + "`", "deniedPackages"));
    }

    /** The latest date that a release may have, if there is a minimum age. */
    public Optional<Instant> latestDate(Instant now) {
        return minimumAge.map(age -> now.minus(age.duration()));
    }

    /** Where a source says when its versions appeared, one without a date counts as too new. */
    public Optional<SkillException> refusalOfAge(Release release, Optional<Instant> published, Instant now) {
        PackageName name = release.origin().defaultName();
        boolean dated = published.isPresent() || release.origin().datesReleases();
        if (minimumAge.isEmpty()
                || !dated
                || anyAge.stream().anyMatch(pattern -> pattern.matches(name, release))
                || published
                        .filter(time -> !time.isAfter(now.minus(minimumAge.get().duration())))
                        .isPresent()) {
            return Optional.empty();
        }
        String age = published
                .map(time ->
                        (release.commit().isPresent() ? "is, by its author's word, a commit of " : "was published on ")
                                + time.atOffset(ZoneOffset.UTC).toLocalDate())
                .orElse("has no date of publication");
        String message =
                "`" + name + "@" + release.version() + "` " + age + ", and `minimumReleaseAge` is " + minimumAge.get();
        return Optional.of(SkillException.refused(CODE, message)
                .hint("wait, or list it under `policy.minimumReleaseAgeExclude` in `" + Manifest.FILE + "`"));
    }

    /** All that can be held against a package without the network. */
    public List<SkillException> violations(LockedPackage locked, Set<String> capabilities) {
        List<SkillException> all = new ArrayList<>();
        Origin origin = locked.release().origin();
        String subject = "`" + locked.name() + "`";
        List<Origin> origins = PluginPin.originsOf(locked.release());
        origins.forEach(each -> refusalOf(each).ifPresent(error -> all.add(error.about(subject))));
        refusalOf(locked.name(), locked.release()).ifPresent(all::add);
        List<String> denied = capabilities.stream()
                .filter(capability -> deniedCapabilities.stream().anyMatch(glob -> glob.matchesLoosely(capability)))
                .toList();
        if (!denied.isEmpty()) {
            all.add(refusal(subject + " has a denied capability: " + Words.quoted(denied, 8), "deniedCapabilities"));
        }
        if (allowedLicenses.isPresent()
                && !origin.isFirstParty()
                && !allowedLicenses.get().allow(locked.license())) {
            String fault = locked.license()
                    .map(license -> "has the licence `" + license + "`, which is not allowed")
                    .orElse("declares no licence, and `" + AllowedLicenses.UNKNOWN + "` is not allowed");
            all.add(refusal(subject + " " + fault, "allowedLicenses"));
        }
        if (requireSignatures
                && origins.stream().anyMatch(Origin::isDownloaded)
                && origin.registryName().isEmpty()) {
            refusalOfAuthors(locked).ifPresent(all::add);
        }
        return all;
    }

    private Optional<SkillException> refusalOfAuthors(LockedPackage locked) {
        List<LockedSkill> unsigned = locked.skills().values().stream()
                .filter(skill -> skill.signature()
                        .filter(one -> one.isTrustedBy(trustedAuthors))
                        .isEmpty())
                .toList();
        if (unsigned.isEmpty() && !locked.skills().isEmpty()) {
            return Optional.empty();
        }
        String message =
                "`" + locked.name() + "` comes from `" + locked.origin() + "`, which has no registry signatures";
        SkillException refusal = refusal(
                unsigned.isEmpty()
                        ? message
                        : message + ", and no trusted signer vouches for "
                                + Words.quoted(unsigned, LockedSkill::name, 4),
                "requireSignatures");
        return Optional.of(
                unsigned.stream().anyMatch(skill -> skill.fingerprint().files().containsKey(LockedSignature.FILE))
                        ? refusal.hint(
                                "list the signer in `policy.signers`; if it is listed since the package was locked, run ",
                                command("update " + locked.name()))
                        : refusal);
    }

    public boolean requiresSignatures() {
        return requireSignatures;
    }

    /** The fingerprints of the only keys to trust; none leaves it to those that were seen first. */
    public List<String> signingKeys() {
        return signingKeys;
    }

    public static SkillException refusal(String message, String key) {
        return SkillException.refused(CODE, message).hint("see `policy." + key + "` in `" + Manifest.FILE + "`");
    }

    private static PackagePattern packages(JsonValue item) {
        return item.as(text -> PackagePattern.parse(text.strip()));
    }

    private static PolicyPattern source(JsonValue item) {
        if (!item.string().strip().equals("*")
                && !SpecParser.startsAsOrigin(item.string().strip())) {
            throw item.invalid("is not a source as `" + Lock.FILE + "` writes it")
                    .hint("as in `npm:@acme/*`, `github:acme/*` or `file:*`");
        }
        return new PolicyPattern(item.string().strip());
    }

    private static PolicyPattern capability(JsonValue item) {
        String written = item.string().strip().toLowerCase(Locale.ROOT);
        String text = Capabilities.KINDS.contains(written + ":") ? written + ":*" : written;
        if (!text.equals("*") && (text.endsWith(":") || !Capabilities.KINDS.contains(Capabilities.kindOf(text)))) {
            List<String> known = Capabilities.KINDS.stream()
                    .map(kind -> kind.replace(":", ":*"))
                    .toList();
            throw item.invalid("is not a capability").hint("use " + Words.quoted(known, known.size()));
        }
        return new PolicyPattern(text);
    }

    private static String fingerprint(JsonValue item) {
        if (!item.string().matches("SHA256:[A-Za-z\\d+/]{43}=")) {
            throw item.invalid("is not a key's fingerprint")
                    .hint(command("audit --trust-keys"), " prints them, as `SHA256:…`");
        }
        return item.string();
    }
}
