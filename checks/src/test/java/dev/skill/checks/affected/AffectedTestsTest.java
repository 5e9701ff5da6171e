package dev.skill.checks.affected;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.checks.declared.Affected;
import dev.skill.core.files.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AffectedTestsTest {
    private final List<String> all = new ArrayList<>();

    @TempDir
    Path folder;

    private void write(String file, String text) {
        all.add(file);
        AtomicFiles.write(folder.resolve(file), text);
    }

    private List<String> after(Affected kind, String changed) {
        return AffectedTests.find(kind, folder, all, List.of(changed));
    }

    @Test
    void pythonTestsAreReachedThroughEveryFormOfImport() {
        write("src/shop/__init__.py", "");
        write("src/shop/money.py", "");
        write("src/shop/cart.py", "from . import (  # both\r\n    gone,\r\n    money as m,\r\n)\r\n");
        write("src/shop/web/page.py", "def f():\n    from ..cart import total\n");
        write("src/shop/db.py", "");
        write("tests/test_page.py", "import os, shop.web.page\n");
        write("tests/test_plain.py", "import json\n");
        write("tests/slow/conftest.py", "from shop.db import connect\n");
        write("tests/slow/query_test.py", "");
        assertThat(after(Affected.PYTHON, "src/shop/money.py")).containsExactly("./tests/test_page.py");
        assertThat(after(Affected.PYTHON, "src/shop/gone.py")).containsExactly("./tests/test_page.py");
        assertThat(after(Affected.PYTHON, "src/shop/db.py")).containsExactly("./tests/slow/query_test.py");
        assertThat(after(Affected.PYTHON, "src/shop/__init__.py"))
                .containsExactly("./tests/slow/query_test.py", "./tests/test_page.py");
        assertThat(after(Affected.PYTHON, "tests/test_plain.py")).containsExactly("./tests/test_plain.py");
        assertThat(after(Affected.PYTHON, "pyproject.toml")).hasSize(3);
        assertThat(after(Affected.PYTHON, "script.py")).isEmpty();
    }

    @Test
    void goPackagesAreReachedThroughTheirImporters() {
        write("go.mod", "module example.com/m\n");
        write("a/a.go", "package a");
        write("b/b.go", "import \"example.com/m/a\"");
        write("root_test.go", "import (\n x \"example.com/m/b\"\n)");
        write("c/c_test.go", "package c");
        write("tools/go.mod", "module example.com/tools\n");
        write("tools/t_test.go", "import \"example.com/m/a\"");
        assertThat(after(Affected.GO, "a/a.go")).containsExactly("./");
        assertThat(after(Affected.GO, "c/testdata/x.go")).containsExactly("./c");
        assertThat(after(Affected.GO, "go.sum")).containsExactly("./", "./c");
    }

    @Test
    void cratesAreReachedThroughTheirDependents() {
        write("Cargo.toml", "[workspace]\n");
        write("a/Cargo.toml", "[package]\r\nversion = \"1.0.0\"\r\nname = \"shop-core\"\r\n");
        write("b/Cargo.toml", "[package]\nname = \"web\"\n[dependencies]\nshop-core.workspace = true\n");
        write("c/Cargo.toml", "[package]\nname = \"other\"\n");
        assertThat(after(Affected.CARGO, "a/src/lib.rs")).containsExactly("shop-core", "web");
        assertThat(after(Affected.CARGO, "b/src/lib.rs")).containsExactly("web");
        assertThat(after(Affected.CARGO, "Cargo.toml")).containsExactly("other", "shop-core", "web");
    }

    @Test
    void javaTestsAreReachedThroughTheClassesThatTheyName() {
        write("src/main/java/Money.java", "class Money {}");
        write("src/main/java/Cart.java", "class Cart { Money total; }");
        write("src/test/java/CartTest.java", "class CartTest { Cart cart; }");
        write("src/test/java/OtherTest.java", "class OtherTest { Moneyless x; }");
        assertThat(after(Affected.JAVA, "src/main/java/Money.java")).containsExactly("CartTest");
        assertThat(after(Affected.JAVA, "pom.xml")).containsExactly("CartTest", "OtherTest");
    }
}
