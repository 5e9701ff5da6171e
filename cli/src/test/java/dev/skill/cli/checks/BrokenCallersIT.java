package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each language, with its real tools: a harmless edit is silent, and a changed signature is heard at its caller. */
class BrokenCallersIT extends RealToolFixture {
    private void hears(String pack, String file, String text, String replacement, String... callers) {
        install(pack);
        project.write(".gitignore", "node_modules/\nCargo.lock\n").commit();
        Turns turns = new Turns(project);
        String comment = file.endsWith(".py") ? "# A remark.\n" : "// A remark.\n\n";
        assertThat(turns.blamedFor(() -> project.write(file, comment + project.read(file))))
                .isEmpty();
        assertThat(turns.blamedFor(() -> replace(file, text, replacement))).containsExactly(callers);
        assertThat(project.git("status", "--porcelain").strip()).isEqualTo("M " + file);
    }

    @Test
    void typeScriptAcrossTheLinkedPackagesOfAWorkspace() {
        String config = "{\"compilerOptions\": {\"strict\": true, \"module\": \"preserve\", \"lib\": [\"es5\"]}}";
        project.write("packages/a/package.json", "{\"name\": \"@shop/money\", \"types\": \"index.ts\"}")
                .write("packages/a/tsconfig.json", config)
                .write(
                        "packages/a/index.ts",
                        "export function show(n: number) {\n  return `${n}`;\n}\nexport const old: number = \"\";\n")
                .write("packages/b/tsconfig.json", config)
                .write("packages/b/cart.ts", "import { show } from \"@shop/money\";\nshow(1);\nshow(null);\n")
                .link("node_modules/@shop/money", "../../packages/a");
        hears(
                "lint-typescript",
                "packages/a/index.ts",
                "n: number",
                "n: number | null, _unit: string",
                "packages/b/cart.ts:2",
                "packages/b/cart.ts:3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "[tool.pyright]\ninclude = [\"shop\"]", "[tool.mypy]", "[tool.mypy]\nfiles = [\"shop\"]"})
    void python(String config) {
        project.write("pyproject.toml", "[tool.pylint.main]\ndisable = [\"C\"]\n" + config)
                .write("shop/__init__.py", "")
                .write("shop/money.py", "def double(n: int) -> object:\n    return n * 2\n\n\nOLD: int = \"\"\n")
                .write("shop/cart.py", "from shop.money import double\n\nTOTAL = double(2)\n");
        hears("lint-python", "shop/money.py", "n: int", "n: bytes", "shop/cart.py:3");
    }

    @Test
    void goAcrossPackages() {
        project.write("go.mod", "module shop\n\ngo 1.19\n")
                .write("money/money.go", "package money\n\nfunc Show(n int) any { return n }\n")
                .write("cart/cart.go", "package cart\n\nimport \"shop/money\"\n\nvar Total = money.Show(1)\n");
        hears("lint-go", "money/money.go", "n int", "n string", "cart/cart.go:5");
    }

    @Test
    void javaWithoutABuild() {
        project.write("Money.java", "class Money {\n  static void show(int n) {}\n  java.util.List old;\n}\n")
                .write("Cart.java", "class Cart {\n  void total() { Money.show(1); }\n}\n");
        hears("lint-java", "Money.java", "int n", "String n", "Cart.java:2");
    }

    @Test
    void rustAcrossTheCratesOfAWorkspace() {
        String crate = "[package]\nname = \"%s\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";
        project.write("Cargo.toml", "[workspace]\nmembers = [\"a\", \"b\"]\nresolver = \"2\"\n")
                .write("a/Cargo.toml", crate.formatted("money"))
                .write("a/src/lib.rs", "pub fn show(_n: i32) {}\nfn old() {}\n")
                .write("b/Cargo.toml", crate.formatted("cart") + "[dependencies]\nmoney = { path = \"../a\" }\n")
                .write("b/src/lib.rs", "pub fn total() {\n    money::show(1);\n}\n");
        hears("lint-rust", "a/src/lib.rs", "i32", "&str", "b/src/lib.rs:2");
    }

    @Test
    void aFormattedFileIsFormattedBeyondTheLinesThatWereTouched() {
        install("format");
        project.write(".prettierrc", "{}\n")
                .write("a.ts", "first();\nsecond();\n")
                .write("b.ts", "first( )\nsecond( )\n")
                .commit();
        new Turns(project)
                .answerTo(() -> project.write("a.ts", "if (x) {\nfirst();\n}\nsecond();\n")
                        .write("b.ts", "first( )\nthird( )\n"));
        assertThat(project.read("a.ts")).isEqualTo("if (x) {\n  first();\n}\nsecond();\n");
        assertThat(project.read("b.ts")).isEqualTo("first( )\nthird();\n");
    }
}
