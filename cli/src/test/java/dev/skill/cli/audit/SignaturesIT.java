package dev.skill.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Digest;
import dev.skill.core.json.JsonValue;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NVIDIA's real signatures, and ours as OpenSSL sees them. */
class SignaturesIT extends SandboxTest {
    @Test
    void realSignaturesVerifyAgainstTheirRoot() {
        Folder nvidia = sandbox.folder("nvidia");
        nvidia.exec(
                        "tar",
                        "--no-same-owner",
                        "--strip-components=1",
                        "-xzf",
                        Interop.data("signed/nvidia-signed.tar.gz").toString())
                .ok();
        nvidia.commit();
        project.write(
                "skill.json",
                "{\"policy\": {\"requireSignatures\": true, \"signers\": [\"../nvidia/nv-agent-root-cert.pem\"]}}");

        project.skill("install", nvidia.url()).refused("policy").says("amc-setup-calibration-stack");
        project.skill("install", nvidia.url(), "--except", "amc-setup-calibration-stack")
                .ok();

        assertThat(project.skill("list")
                        .out()
                        .lines()
                        .filter(line -> line.endsWith("O=NVIDIA Corporation,C=US, trusted")))
                .hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({
        "sha256, ecparam -name prime256v1 -genkey",
        "sha384, ecparam -name secp384r1 -genkey -noout",
        "sha512, ecparam -name secp521r1 -genkey",
        "sha384, genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-384"
    })
    void openSslsKeysSignAndOpenSslAcceptsTheSignature(String hash, String generate) {
        Folder home = sandbox.home();
        home.exec(
                        "sh",
                        "-c",
                        "openssl " + generate + " -out key.pem && openssl pkey -in key.pem -pubout -out public.pem")
                .ok();

        project.withSkill("a", "One.").skill("sign", "--key", "../home/key.pem").ok();

        JsonValue bundle = project.json("skills/a/skill.oms.sig");
        JsonValue envelope = bundle.get("dsseEnvelope");
        String payload =
                new String(Base64.getDecoder().decode(envelope.get("payload").string()), UTF_8);
        home.write("signed", "DSSEv1 28 application/vnd.in-toto+json " + payload.length() + " " + payload)
                .write(
                        "signature",
                        Base64.getDecoder()
                                .decode(envelope.get("signatures")
                                        .items()
                                        .get(0)
                                        .get("sig")
                                        .string()))
                .exec("openssl", "dgst", "-" + hash, "-verify", "public.pem", "-signature", "signature", "signed")
                .ok();
        assertThat(bundle.get("verificationMaterial")
                        .get("publicKey")
                        .get("hint")
                        .string())
                .isEqualTo(Digest.sha256(home.read("public.pem")).hex());
    }
}
