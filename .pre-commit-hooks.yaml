- id: skill
  name: Install, verify and audit Agent Skills
  entry: integrations/check
  language: script
  pass_filenames: false
  files: (^|/)(skill\.json|skill\.lock|\.[^/]+/skills/.*)$
  types: []
