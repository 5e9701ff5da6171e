- id: skill
  name: Install, verify and audit Agent Skills
  entry: integrations/check
  language: script
  pass_filenames: false
  # pre-commit does not count deleted files among those of a commit.
  always_run: true
