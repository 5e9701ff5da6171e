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
    description: Whether to install a Java for `skill` alone. Set it to false if the job has JDK 17 or later.
    default: "true"
  token:
    description: A GitHub token that can read the private repositories that skills come from.
    default: ""
  check:
    description: Whether to install, verify and audit. If false, the action only provides the command.
    default: "true"
  update-token:
    description: A token that can push and open pull requests. With it, the action updates and opens one in place of checking.
    default: ""
runs:
  using: composite
  steps:
    # The job keeps its own Java, Maven settings and Maven arguments.
    - id: java
      if: inputs.setup-java == 'true'
      uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: "17"
        set-default: false
        settings-path: ${{ runner.temp }}/skill-maven
        overwrite-settings: false
        show-download-progress: true
    - shell: bash
      working-directory: ${{ inputs.directory }}
      env:
        SKILL_JAVA_HOME: ${{ steps.java.outputs.path }}
        SKILL_GITHUB_TOKEN: ${{ inputs.token }}
        SKILL_UPDATE_TOKEN: ${{ inputs.update-token }}
        SKILL_CHECK: ${{ inputs.check }}
        SKILL_AUDIT_LEVEL: ${{ inputs.level }}
        SKILL_VERIFY_STRICT: ${{ inputs.strict }}
      run: |
        "$GITHUB_ACTION_PATH/integrations/github-action"
