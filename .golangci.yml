version: "2"
linters:
  default: standard
  enable:
    - containedctx
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - modernize
    - nolintlint
    - revive
    - unconvert
    - unparam
    - depguard
  settings:
    depguard:
      rules:
        engine:
          files: ["**/sim/**", "!$test"]
          deny:
            - pkg: go.starlark.net
              desc: the engine knows nothing of Starlark
            - pkg: os
              desc: the engine knows nothing of files or terminals
            - pkg: math/rand
              desc: draw from sim/random, so that a result depends on the seed alone
    misspell:
      ignore-rules: [spelt]
    staticcheck:
      # Errors are read by users, and may end in a question.
      checks: [all, -ST1005]
    revive:
      enable-default-rules: true
      rules:
        - name: error-strings
          disabled: true
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
