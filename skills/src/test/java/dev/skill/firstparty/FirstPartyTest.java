package dev.skill.firstparty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;

class FirstPartyTest {
    private static final Path PACKAGES = Path.of("src/main/resources/dev/skill/firstparty/packages");

    /** Locks pin these. Add a line for each new release, and never change or remove one. */
    private static final String RELEASED = """
            agents-md 1.0.0 2d4ef1c09e540cbafebad2bc254a169e7c3c03761ebf4c2a40e8c85296c07b07
            complexity-gate 1.0.0 621222427fc2e07345f6aec9ed68d169e94daf2c85aec10a0037deea0de8820d
            complexity-gate 1.1.0 6f2931e35bef01595c3f21bb604a411fb3d7ed8e7ebd07109680d8a4d4aba19f
            format 1.0.0 0f0189cf43db373a42ed6dfafa83c42362fcf6b94c57c315ff5c21d051f271ab
            format 1.1.0 1f0088b2308286a8d161b5a19a74994f35da75898ccc6068c28aace9ca48e571
            lint-go 1.0.0 9531ef3f18a36ec02b11d8c61298fd94078355e770f0332788c084602ca5cdc7
            lint-go 1.1.0 d229345241b300b9d2f03be1ac7a2888fcea3bc633779f33e9f3f1284e9098f2
            lint-java 1.0.0 311987c983bce027493fa3fb420196b03ab45d06f132de2cad5584dcfe798ce0
            lint-java 1.1.0 275f13be93a36799c0ffd7f866c98d153ac57ba221028b131266a4fe204ce55d
            lint-python 1.0.0 e8a657da1398a74acd822e41b188604f91d8cbe2801df939cf702044f64827de
            lint-python 1.1.0 1155fba87b715721045eafe830771e9ed1be1cf35ea2d3c0167daf16e5e15761
            lint-rust 1.0.0 8262dfd9cca6a685197045fcca1e34ef046bebe8b53f893005fe35b38d7a540a
            lint-rust 1.1.0 b633eb42a3146d4f36f4c7a1cb7cdeea39dbebf6d489eae3bcb2f47aa800853a
            lint-shell 1.0.0 c0039ca6e851107ff529d4dd8837813394f4046bfa16244620dae8842b4f8753
            lint-typescript 1.0.0 ab40be2c32340c95ca842bbdce98b2450a48b230263aa4d767dfcc595486e447
            lint-typescript 1.1.0 ea4675c9c3ce3d4e7a29deb8d4f568ae07d0d45b4bb621ffba914966e63fa715
            mcp 1.0.0 fd07c1892ac8bfb94ad5a4194bb60d9fc1f3ef8e5edcdd41652fa8d18374c4a1
            quality 1.0.0 7293f5e3cb1ec27163218b55acce8093fb5d796406b8cf9771c098e2df79fa0f
            quality 1.1.0 78a5a889af95555f8046d4e6af7184673b8c1c11649ba542db6d53c4e5119210
            test-affected 1.0.0 369779fccc4d9bdc01c2212e4ff38f1b5c66671469498239494988547557dd82
            use-skill 1.0.0 b38f0474d2c97785b6ff73c4cebbb63416f705409de3f3a8da04582ae8015852
            """;

    @Test
    void everyReleasedVersionIsStillShippedByteForByte() {
        assertThat(FirstParty.releases().stream()
                        .map(release -> release.name().unscoped() + " " + release.version() + " "
                                + ShippedPackage.digestOf(release.files()).hex()))
                .containsExactlyInAnyOrderElementsOf(RELEASED.lines().toList());
    }

    /** For a new release, the failure shows what to put in {@code releases.json}. */
    @Test
    void theIndexListsEachFolderWithItsFilesAndDigest() {
        List<String> folders = new ArrayList<>();
        for (Path named : Folders.list(PACKAGES)) {
            for (Path version : Folders.list(named)) {
                FileTree files = FolderReader.read(version, Limits.STANDARD, path -> false);
                folders.add(entry(
                        Folders.name(named),
                        Folders.name(version),
                        ShippedPackage.digestOf(files),
                        files.files().keySet()));
            }
        }
        assertThat(FirstParty.releases().stream()
                        .map(release -> entry(
                                release.name().unscoped(),
                                release.version().toString(),
                                release.digest(),
                                release.paths())))
                .containsExactlyInAnyOrderElementsOf(folders);
    }

    @Test
    void eachManifestAgreesWithItsPlace() {
        assertThat(FirstParty.releases()).isNotEmpty().allSatisfy(release -> {
            assertThat(release.manifest().get("name").string())
                    .isEqualTo(release.name().text());
            assertThat(release.manifest().get("version").string())
                    .isEqualTo(release.version().toString());
            assertThat(release.description()).endsWith(".");
            assertThat(release.paths()).contains(release.name().unscoped() + "/SKILL.md");
        });
    }

    @Test
    void noPackageTellsAnAgentToRunTheProgramThatSignalsProcesses() {
        assertThat(FirstParty.releases())
                .allSatisfy(release -> release.files()
                        .files()
                        .forEach((path, file) -> assertThat(file.content().text())
                                .as(path)
                                .doesNotContainPattern("(?m)(^|`|\\$ )skill [a-z-]")));
    }

    @Test
    void aVersionFromALaterToolIsRefusedWithAWayOut() {
        assertThatThrownBy(() -> FirstParty.release(new PackageName("@builtin/format"), Version.parse("99.0.0")))
                .isInstanceOfSatisfying(
                        SkillException.class,
                        e -> assertThat(e.hints().get(0).toString()).startsWith("upgrade `skill`"));
    }

    private static String entry(String name, String version, Digest digest, Collection<String> paths) {
        return name + " " + version + " sha256:" + digest.hex() + " " + Json.compact(Json.strings(paths));
    }
}
