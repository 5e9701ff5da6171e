# Publishes each tag with the job's identity. Set the CI/CD variables SKILL_REPOSITORY, SKILL_REGISTRY and REGISTRY_HOST.
publish-skills:
  image: maven:3-eclipse-temurin-17
  rules:
    - if: $CI_COMMIT_TAG
  id_tokens:
    NPM_ID_TOKEN:
      aud: npm:$REGISTRY_HOST
  variables:
    SKILL_REF: main
  script:
    - git clone --depth 1 --branch "$SKILL_REF" "$SKILL_REPOSITORY" /tmp/skill-tool
    - /tmp/skill-tool/bin/agent-skill publish
