package dev.skill.testregistry;

import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;

/** The routes about users. There is no web login: its 404 sends clients to the password route. */
final class Logins {
    private final Accounts accounts;

    Logins(Accounts accounts) {
        this.accounts = accounts;
    }

    Response logIn(Call call, String user) {
        JsonValue body = call.json(Call.LARGEST_BODY);
        if (!body.get("name").string().equals(user)) {
            throw new Refusal(400, "the URL and the body name different users");
        }
        accounts.logIn(
                user, body.get("password").string(), call.header("npm-otp").orElse(null));
        return Response.json(
                201,
                Json.object()
                        .put("ok", true)
                        .put("id", "org.couchdb.user:" + user)
                        .put("token", accounts.issueToken(user)));
    }

    /** Knowing a token is all that revoking it takes. */
    Response logOut(String token) {
        accounts.revoke(token);
        return Response.ok(200);
    }

    Response whoami(Call call) {
        return Response.json(200, Json.object().put("username", accounts.user(call)));
    }

    Response profile(Call call, String user) {
        accounts.reader(call);
        if (!accounts.exists(user)) {
            throw Refusal.notFound("the user `" + user + "`");
        }
        return Response.json(200, Json.object().put("name", user));
    }
}
