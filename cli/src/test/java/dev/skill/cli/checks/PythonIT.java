package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PythonIT extends RealToolFixture {
    @BeforeEach
    void writeProject() {
        project.write("shop/__init__.py", "")
                .write("shop/money.py", "def double(n: int) -> int:\n    return n * 2\n")
                .write("shop/cart.py", "from shop.money import double\n\nTOTAL = double(\"2\")\n");
    }

    @ParameterizedTest
    @CsvSource({"'', pyright reportArgumentType", "[tool.mypy], mypy arg-type"})
    void aWrongArgumentTypeIsCaughtAcrossModules(String config, String source) {
        install("lint-python");
        project.write("pyproject.toml", "[tool.pylint.main]\ndisable = [\"C\"]\n" + config);
        assertThat(findings("check", "shop/cart.py")).containsExactly("shop/cart.py:3 " + source);
        replace("shop/cart.py", "\"2\"", "2");
        assertThat(findings("check", "shop/cart.py")).isEmpty();
        replace("shop/money.py", "n: int", "n: bytes");
        assertThat(findings("check", "shop/cart.py")).containsExactly("shop/cart.py:3 " + source);
    }

    @Test
    void mypyRunsWithOurDefaultsWherePyrightIsAbsent() {
        install("lint-python");
        sandbox.set("PATH", "/usr/bin:/bin");
        assertThat(findings("check", "--only", "lint-python:types")).containsExactly("shop/cart.py:3 mypy arg-type");
    }

    @Test
    void pylintLintsWhereConfiguredAndGatesComplexity() {
        install("lint-python", "complexity-gate");
        project.write(".pylintrc", "[MAIN]\ndisable = C, R\n")
                .write("-a.py", "import os\ndef f(a, b, c, d, e, g, h):\n    return a, b, c, d, e, g, h\n");
        assertThat(findings("check", "--only", "pylint", "./-a.py"))
                .containsExactly("-a.py:1 pylint unused-import", "-a.py:2 pylint too-many-arguments");
    }

    @Test
    void isortAndThenBlackFormat() {
        install("format");
        project.write("a b.py", "import sys, os\nprint( os,sys )\n");
        assertThat(findings("fmt", "--check")).containsExactly("a b.py:0 black format", "a b.py:0 isort format");
        project.launch("fmt").ok();
        assertThat(project.read("a b.py")).isEqualTo("import os\nimport sys\n\nprint(os, sys)\n");
        assertThat(findings("fmt", "--check")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[tool.pytest.ini_options]\npythonpath = [\".\"]"})
    void pytestRunsOnlyTheTestsThatImportTheChange(String config) {
        install("test-affected");
        project.write("pyproject.toml", config)
                .write(
                        "tests/test_cart.py",
                        "from shop.cart import TOTAL\n\ndef test_total():\n    assert TOTAL == 4\n")
                .write("tests/test_other.py", "def test_other():\n    assert False\n")
                .commit();
        replace("shop/money.py", "n * 2", "n + n");
        assertThat(findings("test", "--changed")).containsExactly("tests/test_cart.py:4 pytest test");
        replace("shop/cart.py", "\"2\"", "2");
        assertThat(findings("test", "--changed")).isEmpty();
        project.commit();
        project.delete("shop/money.py");
        assertThat(findings("test", "--changed")).containsExactly("tests/test_cart.py:1 pytest test");
    }
}
