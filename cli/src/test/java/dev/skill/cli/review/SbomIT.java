package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the bill of materials to CycloneDX's own schema, and its purls to the reference parser. */
class SbomIT extends SandboxTest {
    private static final String VALIDATE = """
            const [modules, file] = process.argv.slice(1);
            const {JsonStrictValidator} = require(modules + '/@cyclonedx/cyclonedx-library').Validation;
            const {PackageURL} = require(modules + '/packageurl-js');
            const text = require('fs').readFileSync(file, 'utf8');
            new JsonStrictValidator('1.6').validate(text).then(errors => {
              if (errors) { console.error(JSON.stringify(errors)); process.exit(1); }
              for (const {purl} of JSON.parse(text).components) console.log(PackageURL.fromString(purl).type);
            });
            """;

    private Run validate(String bom) {
        return project.write("bom.json", bom)
                .exec(
                        "node",
                        "-e",
                        VALIDATE,
                        Interop.tools("sbom").resolve("node_modules").toString(),
                        "bom.json");
    }

    @Test
    void everyKindOfSourceAndLicenceIsValid() {
        List<String> sources = List.of(
                "npm:@acme/x",
                "maven:org.acme:x",
                "github:Acme/Skills/tools",
                "git@git.example.com:acme/x.git",
                "git+file:///srv/my répo.git",
                "https://example.com/x.zip?v=1",
                "clawhub:acme/x",
                "file:./x",
                "@builtin/x");
        List<String> licenses = List.of("mit", "MIT OR Apache-2.0", "Proprietary: see LICENSE");
        ObjectNode manifest = Json.object().put("name", "@acme/app").put("license", "ISC");
        List<LockedPackage> packages = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Spec spec = Spec.parse(sources.get(i));
            SkillName skill = new SkillName("s" + i);
            boolean git = spec.origin() instanceof GitOrigin;
            manifest.withObjectProperty("dependencies").put("p" + i, spec.toString());
            packages.add(new LockedPackage(
                    new PackageName("p" + i),
                    new Release(
                            spec.origin(),
                            Version.parse("1.0.0"),
                            git ? "a".repeat(40) : null,
                            git
                                    ? null
                                    : Digest.of(
                                            List.of(Digest.Algorithm.values()).get(i % 4), new byte[i])),
                    new Requirement(new TreeSet<>(Set.of(spec.toString())), Selection.STANDARD),
                    Optional.of(licenses.get(i % 3)),
                    List.of(),
                    Json.object(),
                    new TreeMap<>(Map.of(
                            skill,
                            new LockedSkill(
                                    skill,
                                    "",
                                    Set.of(),
                                    new TreeSet<>(Set.of("scripts")),
                                    Fingerprint.of(FileTree.EMPTY))))));
        }
        String bom = project.write("skill.json", Json.pretty(manifest))
                .write("skill.lock", Lock.of(packages).text())
                .launch("sbom")
                .ok()
                .out();

        assertThat(validate(bom).ok().out().lines())
                .hasSize(sources.size())
                .startsWith("npm", "maven", "github", "generic");
        validate(bom.replace("\"id\": \"MIT\"", "\"id\": \"mit\"")).exits(1);
    }

    @Test
    void aRealProjectIsValid() {
        project.launch("install", Interop.corpus(sandbox, "obra-superpowers").url(), "--yes")
                .ok();

        assertThat(validate(project.launch("sbom").ok().out()).ok().out()).isEqualTo("generic\n");
    }
}
