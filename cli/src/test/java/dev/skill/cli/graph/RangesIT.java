package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The cases of npm's own semver library. */
class RangesIT {
    @Test
    void everyRangeMeansWhatItMeansToNpm() throws IOException {
        List<String> rows =
                Files.readAllLines(Interop.data("ranges.tsv")).stream().skip(1).toList();

        assertThat(rows).hasSize(174).allSatisfy(row -> {
            String[] cells = row.split("\t", -1);
            Optional<Version> version = Version.loose(cells[1]);
            boolean satisfied =
                    version.isPresent() && VersionRange.parse(cells[0]).contains(version.get());
            assertThat(satisfied).as(row).isEqualTo(Boolean.parseBoolean(cells[2]));
        });
    }
}
