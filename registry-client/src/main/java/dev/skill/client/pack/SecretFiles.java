package dev.skill.client.pack;

import dev.skill.core.tree.Content;
import dev.skill.core.tree.TreePaths;
import java.util.Locale;
import java.util.regex.Pattern;

/** Files that hold secrets by their very kind. A published version cannot be taken back, so there is no override. */
public final class SecretFiles {
    private static final Pattern NAME = Pattern.compile(
            "(?i)\\.env(rc|[.-].*)?|.*\\.(env|key|p12|pfx|jks|keystore|ppk)|id_(rsa|dsa|ecdsa|ed25519)(_sk)?|[._]netrc|\\.pypirc|\\.git-credentials|\\.pgpass");
    private static final Pattern EXAMPLE = Pattern.compile("(?i)(.*[.-])?(example|sample|template|dist)(\\.env)?");
    private static final Pattern PRIVATE_KEY = Pattern.compile("\\s*-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY");
    private static final int LARGEST_KEY = 64 << 10;

    private SecretFiles() {}

    public static boolean isSecret(String path, Content content) {
        String name = TreePaths.name(path);
        if (hasSecretName(path)) {
            return true;
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".pem")) {
            return content.text().contains("PRIVATE KEY") || !content.text().contains("-----BEGIN ");
        }
        return content.size() <= LARGEST_KEY
                && PRIVATE_KEY.matcher(content.text()).lookingAt();
    }

    static boolean hasSecretName(String path) {
        return NAME.matcher(TreePaths.name(path)).matches()
                && !EXAMPLE.matcher(TreePaths.name(path)).matches();
    }
}
