package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConfigTest extends NpmFixture {
    @Test
    void eachPlaceThatNamesARegistryGivesWayToTheOneBeforeIt() {
        String base = registry.url();
        sandbox.set("SKILL_REGISTRY", base + "variable");
        project.write("skill.json", "{\"registries\": {\"npm\": \"" + base + "manifest\"}}")
                .write(".npmrc", "registry=" + base + "project");
        configure("registry", base + "config");
        sandbox.home().write(".npmrc", "Registry = " + base + "user");
        sandbox.folder("bin").script("npm", "echo " + base + "npm");

        project.skill("info", "x", "--registry", base + "flag").says(base + "flag/");
        for (Map.Entry<String, Runnable> step : List.<Map.Entry<String, Runnable>>of(
                Map.entry("variable", () -> sandbox.unset("SKILL_REGISTRY")),
                Map.entry("manifest", () -> project.write("skill.json", "{}")),
                Map.entry(
                        "config",
                        () -> project.skill("config", "unset", "registry").ok()),
                Map.entry("project", () -> project.delete(".npmrc")),
                Map.entry("user", () -> sandbox.home().delete(".npmrc")),
                Map.entry("npm", () -> sandbox.folder("bin").delete("npm")),
                Map.entry("npm", sandbox::emptyCache))) {
            project.skill("info", "x").refused("not-found").says(base + step.getKey() + "/");
            step.getValue().run();
        }
        project.skill("info", "x").refused("no-registry").says("skill config set registry URL");
    }

    @Test
    void settingsAreCheckedAndABadOneCanStillBeRepaired() {
        project.skill("config", "set", "registy", "x")
                .refused("unknown-setting")
                .says("did you mean `registry`?");
        project.skill("config", "set", "registry", "npm.example").refused("invalid-url");
        project.skill("config", "set", "allowHttp", "maybe").refused("invalid-config");
        project.skill("config", "set", "limits.skillFiles", "many").refused("invalid-config");
        project.skill("config", "get", "registry").refused("not-set");
        assertThat(project.skill("config", "get", "limits.skillFiles").ok().out())
                .isEqualTo("5000\n");

        sandbox.home().write(".config/skill/config.json", "{\n  // mine\n  \"limits.skillFiles\": \"many\"\n}\n");
        configure("limits.skillFiles", "10");
        assertThat(sandbox.home().read(".config/skill/config.json"))
                .isEqualTo("{\n  // mine\n  \"limits.skillFiles\": \"10\"\n}\n");
    }

    @Test
    void everySettingIsDocumented() throws IOException {
        assertThat(Files.readString(Interop.checkout().resolve("docs/reference/settings.md")))
                .contains(
                        project
                                .skill("config", "list", "--all", "--json")
                                .ok()
                                .json()
                                .get("settings")
                                .fields()
                                .keySet()
                                .stream()
                                .map(key -> "`" + key + "`")
                                .toList());
    }

    @Test
    void anEmptyFileHoldsNoSettings() {
        sandbox.home().write(".config/skill/config.json", "");

        project.skill("config", "get", "registry").refused("not-set");
    }
}
