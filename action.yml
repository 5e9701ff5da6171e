name: skill
description: Install a project's locked Agent Skills, verify them and audit them.
inputs:
  directory:
    description: The folder that holds skill.json.
    default: .
  level:
    description: The least severity of an audit finding that fails the job.
    default: high
  strict:
    description: Whether a skill that no package owns fails the job.
    default: "false"
  setup-java:
    description: Whether to install Java. Set it to false if the job has JDK 17 or later.
    default: "true"
runs:
  using: composite
  steps:
    - if: inputs.setup-java == 'true'
      uses: actions/setup-java@v4
      with:
        distribution: temurin
        java-version: "17"
    - shell: bash
      working-directory: ${{ inputs.directory }}
      env:
        SKILL_AUDIT_LEVEL: ${{ inputs.level }}
        SKILL_VERIFY_STRICT: ${{ inputs.strict }}
      run: |
        echo "$GITHUB_ACTION_PATH/bin" >>"$GITHUB_PATH"
        SKILL_AUDIT_FORMAT=github "$GITHUB_ACTION_PATH/integrations/check"
