version: "2"
run:
  relative-path-mode: wd
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
linters:
  default: none
  enable: [funlen, gocyclo, revive]
  settings:
    funlen:
      lines: "{setting:lines}"
      statements: -1
    gocyclo:
      min-complexity: "{setting:complexity}"
    revive:
      rules:
        - name: argument-limit
          arguments: ["{setting:parameters}"]
        - name: max-control-nesting
          arguments: ["{setting:nesting}"]
