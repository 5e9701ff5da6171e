package dev.skill.core.skill;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkillNameTest {
    @ParameterizedTest
    @CsvSource({
        "My Skill_v2.0!,my-skill-v2-0",
        "../../etc,etc",
        "代码审查,代码审查",
        "हिन्दी,हिन्दी",
        "TITLE,title",
        "@acme/x,acme-x",
        "con,con-skill",
        "ＰＤＦ,pdf"
    })
    void namesAreMadeSafeInAnyScript(String written, String folder) {
        assertThat(SkillName.from(written)).contains(new SkillName(folder));
    }
}
