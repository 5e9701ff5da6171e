package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Maven build has this project's own plugins and versions, which are in the local repository by now. */
class JavaIT extends RealToolFixture {
    private static final String LIB = "lib/src/main/java/shop/Lib.java";

    @BeforeEach
    void writeLibrary() {
        project.write(
                LIB,
                "package shop;\n\npublic class Lib {\n    public static java.util.List items = java.util.List.of(1);\n}\n");
    }

    private void writeMavenBuild() {
        String own = new Folder(sandbox, Interop.checkout()).read("pom.xml");
        UnaryOperator<String> pinned =
                name -> Pattern.compile("<artifactId>" + name + "</artifactId>\\s*(<version>.*?</version>)")
                        .matcher(own)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
        String plugins = Stream.of("compiler", "resources", "surefire")
                .map(name -> "maven-" + name + "-plugin")
                .map(name -> "<plugin><artifactId>" + name + "</artifactId>" + pinned.apply(name) + "</plugin>")
                .collect(Collectors.joining());
        project.write(
                "pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>all</artifactId><version>1</version>
                  <packaging>pom</packaging><modules><module>lib</module><module>app</module></modules>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  <dependencies><dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId>%s</dependency></dependencies>
                  <build><plugins>%s<plugin><groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>%s
                    <configuration><java><trimTrailingWhitespace/></java></configuration></plugin></plugins></build>
                </project>
                """.formatted(pinned.apply("junit-bom"), plugins, pinned.apply("spotless-maven-plugin")));
        String head =
                "<project><modelVersion>4.0.0</modelVersion><parent><groupId>x</groupId><artifactId>all</artifactId><version>1</version></parent>";
        project.write("lib/pom.xml", head + "<artifactId>lib</artifactId></project>")
                .write(
                        "app/pom.xml",
                        head
                                + "<artifactId>app</artifactId><dependencies><dependency><groupId>x</groupId><artifactId>lib</artifactId><version>1</version></dependency></dependencies></project>");
    }

    @Test
    void aTurnHearsOfTheCallerThatItBrokeInAnotherMavenModule() {
        install("lint-java");
        writeMavenBuild();
        String app = "app/src/main/java/shop/App.java";
        project.write(app, "package shop;\n\nclass App {\n    int size = Lib.items.size();\n}\n")
                .commit();
        assertThat(new Turns(project).blamedFor(() -> replace(LIB, "items", "things")))
                .containsExactly(app + ":4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"javac", "maven", "gradle"})
    void aLintWarningIsCaughtAndTheCorrectedFilePasses(String tool) {
        install("lint-java");
        if (tool.equals("maven")) {
            writeMavenBuild();
            // Classes that are up to date must not hide the warning.
            project.exec("mvn", "--batch-mode", "--offline", "--quiet", "compile")
                    .ok();
        } else if (tool.equals("gradle")) {
            project.write("lib/build.gradle", "apply plugin: 'java'\n");
        }
        assertThat(findings("check")).containsExactly(LIB + ":4 " + tool + " rawtypes");
        replace(LIB, "List items", "List<Integer> items");
        assertThat(findings("check")).isEmpty();
    }

    @Test
    void spotlessFormatsOnlyTheNamedFiles() {
        install("format");
        writeMavenBuild();
        replace(LIB, "shop;", "shop;  ");
        project.write("lib/src/main/java/shop/Other.java", "class Other {}  \n");
        assertThat(findings("fmt", "--check", LIB)).containsExactly(LIB + ":0 spotless format");
        project.launch("fmt", LIB).ok();
        assertThat(project.read(LIB)).startsWith("package shop;\n");
        assertThat(project.read("lib/src/main/java/shop/Other.java")).endsWith("  \n");
    }

    @Test
    void mavenRunsOnlyTheTestsThatNameTheChange() {
        install("test-affected");
        writeMavenBuild();
        String test =
                "class %s {\n @org.junit.jupiter.api.Test void it() {\n org.junit.jupiter.api.Assertions.assertEquals(2, %s); } }\n";
        project.write("app/src/test/java/ItemsTest.java", test.formatted("ItemsTest", "shop.Lib.items.size()"))
                .write("app/src/test/java/OtherTest.java", test.formatted("OtherTest", "1"));
        assertThat(findings("test", LIB)).containsExactly("app/src/test/java/ItemsTest.java:3 maven test");
    }

    @Test
    void checkstyleGatesComplexity() {
        install("complexity-gate");
        replace(LIB, "Lib {", "Lib { void f(int a, int b, int c, int d, int e, int f, int g) {}");
        assertThat(findings("check")).containsExactly(LIB + ":3 checkstyle ParameterNumber");
    }
}
