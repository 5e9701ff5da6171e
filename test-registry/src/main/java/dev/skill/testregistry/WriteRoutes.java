package dev.skill.testregistry;

import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The routes that change packages. Of a document that a client sends back, only what may change is read. */
final class WriteRoutes {
    private final Packages packages;
    private final Accounts accounts;
    private final HostedRules hosted;

    WriteRoutes(Packages packages, Accounts accounts, HostedRules hosted) {
        this.hosted = hosted;
        this.packages = packages;
        this.accounts = accounts;
    }

    /** A publish and a deprecation share a route. Only a publish has an attachment with data. */
    Response put(Call call, String name) {
        String user = accounts.writer(call);
        JsonValue body = call.json(Call.LARGEST_PUBLISH);
        if (!hosted.mayDeprecate(call)
                || body.get("_attachments").fields().values().stream()
                        .anyMatch(file -> file.get("data").isPresent())) {
            packages.publish(Upload.parse(name, body), user);
            return Response.ok(201);
        }
        Optional<String> revision = body.get("_rev").optionalString();
        return change(
                name, user, stored -> withDeprecations(revision.map(stored::at).orElse(stored), body));
    }

    /** Unpublishes the versions that the document leaves out, and takes its tags and its owners. */
    Response revise(Call call, String name, String revision) {
        String user = accounts.writer(call);
        JsonValue body = call.json(Call.LARGEST_PUBLISH);
        return change(name, user, stored -> {
            StoredPackage next = withDeprecations(stored.at(revision), body);
            if (body.get("versions").isPresent()) {
                next = next.keeping(body.get("versions").fields()::containsKey);
            }
            for (Map.Entry<String, String> tag :
                    body.get("dist-tags").stringMap().entrySet()) {
                next = next.withTag(tag.getKey(), tag.getValue());
            }
            return body.get("maintainers").isPresent()
                    ? next.withOwners(owners(body.get("maintainers"), stored))
                    : next;
        });
    }

    Response unpublish(Call call, String name, String revision) {
        return change(name, accounts.writer(call), stored -> stored.at(revision).keeping(version -> false));
    }

    /** npm sends this after it has taken the version out of the document, which has deleted the file already. */
    Response deleteTarball(Call call, String name, String fileStem, String revision) {
        return change(name, accounts.writer(call), stored -> {
            String version = stored.at(revision).versionOfFile(fileStem);
            return stored.keeping(other -> !other.equals(version));
        });
    }

    Response tag(Call call, String name, String tag) {
        String user = accounts.writer(call);
        String version = call.json(Call.LARGEST_BODY).string();
        return change(name, user, stored -> stored.withTag(tag, version));
    }

    Response untag(Call call, String name, String tag) {
        return change(name, accounts.writer(call), stored -> stored.withoutTag(tag));
    }

    private Response change(String name, String user, UnaryOperator<StoredPackage> change) {
        packages.change(name, stored -> change.apply(stored.ownedBy(user)));
        return Response.ok(200);
    }

    private static StoredPackage withDeprecations(StoredPackage stored, JsonValue body) {
        StoredPackage next = stored;
        for (Map.Entry<String, JsonValue> version :
                body.get("versions").fields().entrySet()) {
            next = next.withDeprecation(
                    version.getKey(),
                    version.getValue().get("deprecated").optionalString().orElse(""));
        }
        return next;
    }

    private List<String> owners(JsonValue maintainers, StoredPackage stored) {
        List<String> owners = maintainers.items().stream()
                .map(owner -> owner.get("name").string())
                .distinct()
                .toList();
        if (owners.isEmpty()) {
            throw new Refusal(400, "a package needs at least one owner");
        }
        for (String owner : owners) {
            if (!stored.owners().contains(owner) && !accounts.exists(owner)) {
                throw Refusal.notFound("the user `" + owner + "`");
            }
        }
        return owners;
    }
}
