package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Real packages, from the registry that this machine's npm uses. */
class RealPackagesIT extends SandboxTest {
    @Test
    void librariesOfTheMachinesRegistryInstallWithoutTheirDependencies() {
        sandbox.set("npm_config_update_notifier", "false");
        // The machine's own way to its registry: its npm configuration, proxies and certificates.
        System.getenv().forEach((name, value) -> {
            if (name.matches("(?i)npm_config_.*|(https?|no)_proxy|NODE_EXTRA_CA_CERTS|SSL_CERT_FILE")) {
                sandbox.set(name, value);
            }
        });
        if (sandbox.variables().keySet().stream().noneMatch("npm_config_userconfig"::equalsIgnoreCase)) {
            sandbox.set("npm_config_userconfig", System.getProperty("user.home") + "/.npmrc");
        }

        Run install = project.launch(
                        "install", "-v", "@slidev/cli@52.20.1", "@trpc/server@11.25.2", "@reduxjs/toolkit@2.16.0")
                .ok();

        Map<String, Integer> skills = new HashMap<>();
        project.launch("list", "--json")
                .ok()
                .json()
                .get("packages")
                .items()
                .forEach(item -> skills.put(
                        item.get("name").string(), item.get("skills").items().size()));
        assertThat(skills).isEqualTo(Map.of("@slidev/cli", 1, "@trpc/server", 16, "@reduxjs/toolkit", 8));
        assertThat(install.err().lines().filter(line -> line.matches("GET .* 200")))
                .hasSize(6);
        project.delete(".agents").launch("ci", "--offline").ok();
        project.launch("verify").ok();
    }
}
