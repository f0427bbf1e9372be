version: "2"

run:
  timeout: 10m
  build-tags: [long]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/rollcall/rollcall]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - gosec
    - misspell
    - modernize
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  exclusions:
    presets: [std-error-handling]
  settings:
    gocognit:
      min-complexity: 25
    gosec:
      excludes:
        - G101 # Takes any constant with "token" in its name for a credential.
        - G104 # errcheck does this.
        - G204 # Running Postgres is this program's job,
        - G304 # and so is opening files that the operator names.
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        only-the-binary-knows-the-services:
          files: ["**/libs/**", "**/migrations/**", "**/services/decider/**", "**/services/projector/**", "**/internal/loop/**"]
          deny:
            - pkg: github.com/rollcall/rollcall/services
              desc: services import libs, never one another
        ingress-knows-no-other-service:
          files: ["**/services/ingress/**"]
          list-mode: lax
          allow: [github.com/rollcall/rollcall/services/ingress]
          deny:
            - pkg: github.com/rollcall/rollcall/services
              desc: services import libs, never one another
        workers-know-no-other-service:
          files: ["**/services/workers/**"]
          list-mode: lax
          allow: [github.com/rollcall/rollcall/services/workers]
          deny:
            - pkg: github.com/rollcall/rollcall/services
              desc: services import libs, never one another
        protocol-and-domain-do-no-io:
          files: ["**/libs/scim/**", "**/libs/directory/**", "**/libs/feed/**", "!$test"]
          list-mode: lax
          allow: [github.com/rollcall/rollcall/libs/scim, github.com/rollcall/rollcall/libs/directory]
          deny:
            - { pkg: os, desc: no I/O here }
            - { pkg: net$, desc: no I/O here }
            - { pkg: database, desc: no I/O here }
            - { pkg: log, desc: no I/O here }
            - { pkg: github.com/rollcall/rollcall, desc: the protocol and the domain stand alone }
        the-sdk-stands-alone:
          files: ["**/libs/client/**"]
          list-mode: lax
          allow: [github.com/rollcall/rollcall/libs/client]
          deny:
            - { pkg: github.com/rollcall/rollcall, desc: the SDK is a module of its own }
        only-eventlog-knows-jetstream:
          files: ["$all", "!**/libs/client/**", "!**/libs/eventlog/**", "!$test"]
          deny:
            - { pkg: github.com/nats-io/nats.go/jetstream, desc: go through libs/eventlog }
            - { pkg: github.com/synadia-io, desc: go through libs/eventlog }
        only-readmodel-knows-the-tables:
          files: ["$all", "!**/libs/readmodel/**", "!**/libs/embedded/**", "!**/internal/teststore/**", "!**/scripts/bench/baseline.go", "!$test"]
          deny:
            - { pkg: github.com/jackc/pgx, desc: go through libs/readmodel }
            - { pkg: database/sql, desc: go through libs/readmodel }
        only-ingress-knows-gin:
          files: ["$all", "!**/services/ingress/**", "!**/scripts/bench/baseline.go", "!$test"]
          deny:
            - { pkg: github.com/gin-gonic, desc: HTTP handling belongs in services/ingress }
