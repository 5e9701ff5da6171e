package dev.skill.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.RegistryFixture;
import dev.skill.core.json.JsonValue;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthorSignatureIT extends RegistryFixture {
    private static final String SIGNATURE = "skills/a/skill.oms.sig";

    private Authority root;
    private Authority acme;
    private Folder kit;

    @BeforeEach
    void signAKit() throws Exception {
        root = Authority.root("Root");
        acme = root.issue("Acme");
        kit = sandbox.folder("kit").withSkill("a", "One.");
        sign(acme).commit();
    }

    @Test
    void theSignerIsShownWithWhetherTheProjectTrustsIt() {
        project.skill("install", kit.url()).ok();
        assertThat(project.skill("list").ok().out()).contains("signed by CN=Acme, not trusted");

        trust(root.chain());

        assertThat(project.skill("list").ok().out()).contains("signed by CN=Acme, trusted");
        assertThat(project.skill("info", kit.url()).ok().out()).contains("signed by CN=Acme, trusted");
        project.skill("audit", "--offline").ok().says("signed by CN=Acme, trusted");
        project.skill("verify").ok();
        project.delete(".agents").skill("ci").ok();
    }

    @Test
    void aSignatureIsOfTheBytesBeforeRepairs() {
        project.skill("install", kit.url(), "--as", "b").ok();
        trust(root.chain());

        JsonValue skill = project.skill("audit", "--json")
                .ok()
                .json()
                .get("skills")
                .items()
                .get(0);

        assertThat(project.stored("b")).contains("name: b");
        assertThat(skill.get("signature").get("trusted").bool(false)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"gone", "edited", "added", "garbled", "other signer", "other root", "borrowed root", "renamed"})
    void anUpdateThatLosesItsSignerIsRefusedUntilItIsAcceptedByName(String change) throws Exception {
        project.skill("install", kit.url()).ok();
        switch (change) {
            case "gone" -> kit.delete(SIGNATURE);
            case "edited" -> kit.withSkill("a", "Two.");
            case "added" -> kit.write("skills/a/more.md", "More.");
            case "garbled" -> kit.write(SIGNATURE, "[1");
            case "other signer" -> sign(root.issue("Other"));
            case "other root" -> sign(Authority.root("Root").issue("Acme"));
            case "borrowed root" -> sign(Authority.root("Root").issue("Acme").claiming(root.chain()));
            default -> kit.delete("skills/a").withSkill("b", "One.");
        }
        kit.commit();
        SortedMap<String, String> before = project.snapshot();

        project.skill("update", "--yes", "--force", "--accept-signature", "other")
                .refused("signature-changed")
                .says("is pinned to CN=Acme");

        assertThat(project.snapshot()).isEqualTo(before);
        project.skill("update", "--accept-signature", "kit").ok();
    }

    @Test
    void aRenewedCertificateIsNoChange() throws Exception {
        project.skill("install", kit.url()).ok();
        kit.withSkill("a", "Two.");
        sign(root.issue("Acme")).commit();

        project.skill("update").ok();

        assertThat(project.stored("a")).contains("Two.");
    }

    @Test
    void aBrokenSignatureIsAFindingAtFirstUnlessSignaturesAreRequired() {
        kit.withSkill("a", "Edited.").commit();

        project.skill("install", kit.url()).ok().says("the signature of `a` is broken: `SKILL.md` was changed");

        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "rule"))
                .contains("broken-signature");
        assertThat(kit.skill("audit", "--json").exits(1).rows("findings", "rule"))
                .contains("broken-signature");
        trust(root.chain());
        project.skill("verify").refused("policy");
    }

    @Test
    void anotherRootIsNotTrustedEvenIfTheLockSaysSo() throws Exception {
        project.skill("install", kit.url()).ok();
        String commit = kit.git("rev-parse", "HEAD");
        String trusted = project.json("skill.lock")
                .get("packages")
                .get("kit")
                .get("skills")
                .get("a")
                .get("signature")
                .get("keys")
                .strings()
                .get(1);
        sign(Authority.root("Root").issue("Acme").claiming(root.chain()));
        assertThat(kit.commit()).isNotEqualTo(commit);
        project.skill("update", "--accept-signature", "a").ok();
        trust(root.chain());
        project.skill("verify").refused("policy");

        project.write(
                "skill.lock", project.read("skill.lock").replace("\"keys\": [", "\"keys\": [\"" + trusted + "\","));

        assertThat(project.skill("audit", "--json").exits(1).rows("findings", "rule"))
                .contains("drift");
        project.delete(".agents").skill("ci").refused("integrity");
    }

    @Test
    void aBareKeyIsUncheckedUntilTheProjectListsIt() {
        kit.skill("sign", "--key", "../home/key.pem").ok();
        kit.commit();
        project.skill("install", kit.url()).ok().says("was not checked");

        trust(acme.publicKey());

        project.skill("verify").refused("policy").says("skill update kit");
        project.skill("update").ok();
        assertThat(project.skill("list").out()).contains("signed by SHA256:", ", trusted");
    }

    @Test
    void aKeylessBundleIsNeverValid() {
        kit.write(SIGNATURE, kit.read(SIGNATURE).replace("\"tlogEntries\":[]", "\"tlogEntries\":[{}]"))
                .commit();

        project.skill("install", kit.url()).ok().says("keyless");

        assertThat(project.skill("list").out()).contains("unchecked signature");
    }

    @Test
    void whatASignatureLeavesOutIsSaid() {
        kit.write("skills/a/.github/notes.md", "Unsigned.").commit();

        project.skill("install", kit.url()).ok().says("does not cover `.github/notes.md`");

        assertThat(project.skill("audit", "--json").ok().rows("findings", "rule"))
                .containsExactly("unsigned-files");
    }

    @Test
    void aSignatureSurvivesPublishingAndAStaleOneIsRefused() {
        sandbox.set("SKILL_TOKEN", registry.token());
        kit = sandbox.folder("solo")
                .write("SKILL.md", Folder.releaseText("solo", "1.0.0"))
                .write("skill.json", "{\"name\": \"@acme/solo\"}");
        sign(acme).skill("version", "patch").ok();
        kit.skill("publish").refused("stale-signature").says("`SKILL.md` was changed");

        sign(acme).skill("publish").ok();

        project.skill("install", "@acme/solo").ok();
        assertThat(project.skill("list").out()).contains("signed by CN=Acme");
        assertThat(project.skill("info", "../solo").out()).contains("signed by CN=Acme");
    }

    @Test
    void aKeyThatCannotSignIsRefusedByItsFilesName() {
        sandbox.home().write("other.pem", root.privateKey());

        kit.skill("sign", "--key", "../home/other.pem", "--cert", "../home/chain.pem")
                .refused("invalid-key")
                .says("other.pem");
        kit.skill("sign", "--key", "../home/chain.pem").refused("invalid-key").says("chain.pem");
        kit.write("skills/a/key.pem", acme.privateKey())
                .skill("sign", "--key", "skills/a/key.pem")
                .refused("secret-file");
    }

    private Folder sign(Authority signer) {
        sandbox.home().write("key.pem", signer.privateKey()).write("chain.pem", signer.chain());
        kit.skill("sign", "--key", "../home/key.pem", "--cert", "../home/chain.pem")
                .ok();
        return kit;
    }

    private void trust(String pem) {
        project.write("root.pem", pem)
                .addToManifest("\"policy\": {\"requireSignatures\": true, \"signers\": [\"./root.pem\"]}");
    }
}
