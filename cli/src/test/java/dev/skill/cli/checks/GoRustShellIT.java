package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GoRustShellIT extends RealToolFixture {
    @Test
    void goIsFormattedVettedAndTested() {
        install("format", "lint-go", "test-affected");
        project.write("go.mod", "module example.com/m\n\ngo 1.19\n")
                .write(
                        "lib/lib.go",
                        "package lib\nimport \"fmt\"\nfunc Two() string { return fmt.Sprintf(\"%s\", 2) }\n")
                .write(
                        "use/use_test.go",
                        "package use\nimport \"testing\"\nimport \"example.com/m/lib\"\nfunc TestTwo(t *testing.T) { if lib.Two() != \"2\" { t.Error(lib.Two()) } }\n");
        assertThat(findings("check", "lib")).containsExactly("lib/lib.go:0 gofmt format", "lib/lib.go:3 go vet printf");
        assertThat(findings("test", "lib")).containsExactly("use/use_test.go:4 go test");
        replace("lib/lib.go", "%s", "%d");
        project.launch("check", "--fix", "--strict").ok();
        assertThat(findings("test", "lib")).isEmpty();
        replace("lib/lib.go", "string", "int");
        project.launch("check", "use").exits(3).says("stopped at an error before it had checked `use/use_test.go`");
    }

    @Test
    void rustIsFormattedLintedGatedAndTested() {
        install("format", "lint-rust", "complexity-gate", "test-affected");
        String crate = "[package]\nname = \"%s\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";
        project.write("Cargo.toml", "[workspace]\nresolver = \"2\"\nmembers = [\"a\", \"b\"]\n")
                .write("a/Cargo.toml", crate.formatted("a"))
                .write("b/Cargo.toml", crate.formatted("b") + "[dependencies]\na = { path = \"../a\" }\n")
                .write("a/src/lib.rs", "pub mod many;\npub fn two() -> i32 {\n  return 3;\n}\n")
                .write("a/src/many.rs", "pub fn f(_a:u8, _b:u8, _c:u8, _d:u8, _e:u8, _f:u8, _g:u8) {}\n")
                .write("b/src/lib.rs", "#[test]\nfn it() {\n    assert_eq!(a::two(), 2);\n}\n")
                .exec("cargo", "generate-lockfile", "--offline")
                .ok();
        assertThat(findings("check"))
                .containsExactly(
                        "a/src/lib.rs:3 rustfmt format",
                        "a/src/lib.rs:3 clippy clippy::needless_return",
                        "a/src/many.rs:1 rustfmt format",
                        "a/src/many.rs:1 clippy clippy::too_many_arguments");
        assertThat(findings("test", "a/src/lib.rs")).containsExactly("b/src/lib.rs:3 cargo test");
        replace("a/src/lib.rs", "return 3;", "2");
        project.launch("check", "--fix", "--strict", "a/src/lib.rs").ok();
        assertThat(project.read("a/src/many.rs")).contains("_a:u8");
    }

    @Test
    void aNameThatIsNotAsciiSurvivesWithNoLocale() {
        install("lint-shell");
        sandbox.unset("LANG");
        project.write("é.sh", "#!/bin/sh\necho $1\n");
        assertThat(findings("check")).containsExactly("é.sh:2 shellcheck SC2086");
    }

    @Test
    void shellScriptsAreKnownByExtensionOrFirstLine() {
        install("format", "lint-shell");
        project.write("-a b.sh", "#!/bin/sh\nif true; then\necho $1\nfi\n")
                .write("bin/run", "#!/usr/bin/env bash\ncd x\n")
                .write("LICENSE", "echo $1\n");
        assertThat(findings("check"))
                .containsExactly(
                        "-a b.sh:0 shfmt format", "-a b.sh:3 shellcheck SC2086", "bin/run:2 shellcheck SC2164");
        replace("-a b.sh", "$1", "\"$1\"");
        replace("bin/run", "cd x", "cd x || exit");
        project.launch("check", "--fix", "--strict").ok();
        assertThat(project.read("-a b.sh")).contains("\n  echo \"$1\"\n");
    }
}
