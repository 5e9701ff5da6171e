# Copy this job into .gitlab-ci.yml, and set the CI/CD variable SKILL_REPOSITORY to the git URL of your copy of skill.
skills:
  image: maven:3-eclipse-temurin-17
  variables:
    SKILL_REF: main
    SKILL_AUDIT_LEVEL: high
  before_script:
    - git clone --depth 1 --branch "$SKILL_REF" "$SKILL_REPOSITORY" /tmp/skill-tool
  script:
    - /tmp/skill-tool/integrations/check
