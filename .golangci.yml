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
    - forbidigo
  settings:
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^math\.(A?(?i:sin|cos|tan)h?|Atan2|Sincos|Cbrt|Erf.*|Exp.*|FMA|Gamma|Lgamma|Hypot|[JY][01n]|Log(10|1p|2)?|Pow)$
          msg: differs between processors; use sim/portable
        - pattern: ^floats\.(AddScaled.*|Cum.*|Distance|Dot|Log.*|Norm|Span|Sum.*)$
          msg: differs between processors; use sim/portable
        - pattern: ^combin\.(Log)?GeneralizedBinomial$
          msg: differs between processors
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
        portable:
          files: ["!$test"]
          allow: [gonum.org/v1/gonum/floats$, gonum.org/v1/gonum/stat/combin$]
          list-mode: lax
          deny:
            - pkg: gonum.org/v1/gonum
              desc: its results differ between processors; use sim/portable
            - pkg: math/cmplx
              desc: its results differ between processors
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
    rules:
      - path: _test\.go$|^cmd/cordon/internal/bench/
        linters: [forbidigo]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
