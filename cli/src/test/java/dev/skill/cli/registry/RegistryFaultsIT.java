package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryFaultsIT extends NpmFixture {
    @BeforeEach
    void installSomething() {
        registry.add(Seed.of("first", "1.0.0"), Seed.of("a", "1.0.0"));
        configure("http.retries", "1");
        project.skill("install", "first").ok();
    }

    private static Fault fault(String name) {
        return switch (name) {
            case "stall" -> Fault.stall();
            case "stallInBody" -> Fault.stallInBody();
            case "truncate" -> Fault.truncate();
            case "corrupt" -> Fault.corrupt();
            case "drop" -> Fault.drop();
            case "html" -> Fault.answer(200, "text/html", "<html>Sign in to the Wi-Fi</html>");
            default -> Fault.status(Integer.parseInt(name));
        };
    }

    private void inject(String name, String where, int times) {
        if (name.startsWith("stall")) {
            configure("http.timeout", "2");
        }
        registry.inject((where.equals("tarball")
                        ? fault(name).onTarballs()
                        : fault(name).onMetadata())
                .times(times));
    }

    @ParameterizedTest
    @CsvSource({
        "500,metadata",
        "429,metadata",
        "truncate,metadata",
        "drop,metadata",
        "503,tarball",
        "truncate,tarball",
        "stallInBody,tarball"
    })
    void aPassingFaultIsRetried(String name, String where) {
        inject(name, where, 1);
        project.skill("install", "a").ok();
        assertThat(project.installed()).containsExactly("a", "first");
    }

    @ParameterizedTest
    @CsvSource({
        "500,metadata,3,network",
        "429,metadata,3,network",
        "truncate,metadata,3,network",
        "drop,metadata,3,network",
        "stall,metadata,3,network",
        "corrupt,metadata,3,bad-response",
        "html,metadata,3,bad-response",
        "401,metadata,1,unauthorized",
        "500,tarball,3,network",
        "truncate,tarball,3,network",
        "stallInBody,tarball,3,network",
        "corrupt,tarball,1,integrity",
        "html,tarball,1,integrity",
        "404,tarball,1,not-found"
    })
    void aLastingFaultIsAClearErrorThatLeavesNoTrace(String name, String where, int exit, String code) {
        configure("http.retries", "0");
        SortedMap<String, String> before = project.snapshot();
        inject(name, where, 100);
        project.skill("install", "a").exits(exit).says("error[" + code + "]");
        assertThat(project.snapshot()).isEqualTo(before);

        registry.clearFaults();
        configure("http.timeout", "20");
        project.skill("install", "a").ok();
    }

    @Test
    void aWaitOfOverAMinuteIsNotSatOut() {
        registry.clearRequests();
        registry.inject(Fault.rateLimit(3600));
        project.skill("install", "a").exits(3).says("answered 429");
        assertThat(requests(registry)).containsExactly("GET /a 429");
    }

    @Test
    void aRedirectLoopEnds() {
        registry.inject(Fault.redirect(registry.url()));
        project.skill("install", "a").exits(3).says("redirects more than 10 times");
    }

    @Test
    void aDownloadPastTheLimitIsRefusedByName() {
        configure("limits.downloadBytes", "100");
        project.skill("install", "a").refused("limit").says("limits.downloadBytes");
    }

    @Test
    void aPublishWhoseAnswerIsLostIsReadBack() {
        logIn();
        registry.inject(Fault.loseAnswer().onMethod("PUT"));
        authored("mine", "1.0.0").skill("publish").ok().says("answer was lost", "Published mine@1.0.0");
        assertThat(registry.requests())
                .filteredOn(request -> request.method().equals("PUT"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "500", "429"})
    void aFailedPublishIsSentOnceAndSaysThatItDidNotArrive(String name) {
        logIn();
        registry.inject(fault(name).onMethod("PUT"));
        authored("mine", "1.0.0").skill("publish").exits(3).says("does not show the change");
        assertThat(registry.requests())
                .filteredOn(request -> request.method().equals("PUT"))
                .hasSize(1);
    }

    @Test
    void aPublishThatCannotBeReadBackSaysSo() {
        logIn();
        registry.inject(Fault.loseAnswer().onMethod("PUT"));
        registry.onRequest(request -> {
            if (request.method().equals("PUT")) {
                registry.inject(Fault.status(500));
            }
        });
        authored("mine", "1.0.0").skill("publish").exits(3).says("is not known", "skill info mine");
    }
}
