package dev.skill.core.version;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionRangeTest {
    @ParameterizedTest
    @CsvSource({
        "^1.4.2,1.9.0,true",
        "^1.4.2,2.0.0-rc.1,false",
        "^0.4.2,0.5.0,false",
        "^0.0.7,0.0.8,false",
        "^0.0,0.0.9,true",
        "~3.1,3.1.9,true",
        "~3.1,3.2.0,false",
        "3.1 - 4,4.9.9,true",
        "> 3.1,3.1.9,false",
        "<=3.1,3.1.9,true",
        "3 || 5.x,5.1.0,true",
        "*,3.0.0-rc.1,false",
        "^3.0.0-rc.1,3.0.0-rc.10,true",
        "^3.0.0-rc.1,3.1.0-rc.1,false",
        "3.0.0,3.0.0+build,true",
        "^0,0.9.0,true",
        "^x,3.0.0,true",
        "^1.2.0 >1.4,2.0.0,false",
        "^20260223120000.1.0,20260223120000.2.0,true",
        "^20260223120000.1.0,20260223120001.0.0,false",
        ">*,1.0.0,false"
    })
    void rangesFollowNpm(String range, String version, boolean contained) {
        assertThat(VersionRange.parse(range).contains(Version.parse(version))).isEqualTo(contained);
    }
}
