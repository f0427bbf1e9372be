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
    rules:
      # These files only forward the first release's names.
      - { path: 'deprecated\.go$', linters: [revive, staticcheck] }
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
          files: ["**/libs/**", "**/migrations/**", "**/services/decider/**", "**/services/projector/**", "**/internal/loop/**", "**/internal/directory/**", "**/internal/readmodel/**"]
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
          files: ["**/libs/scim/**", "**/internal/directory/**", "**/libs/feed/**", "!$test"]
          list-mode: lax
          allow: [github.com/rollcall/rollcall/libs/scim, github.com/rollcall/rollcall/internal/directory]
          deny:
            - { pkg: os, desc: no I/O here }
            - { pkg: net$, desc: no I/O here }
            - { pkg: database, desc: no I/O here }
            - { pkg: log, desc: no I/O here }
            - { pkg: github.com/rollcall/rollcall, desc: the protocol and the domain stand alone }
        scim-knows-no-domain:
          files: ["**/libs/scim/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/internal/directory, desc: "the protocol is below the domain" }
        model-comes-first:
          files: ["**/internal/directory/model/**", "**/internal/directory/codec/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/internal/directory/event, desc: "the domain's imports go one way: model, event, state, command" }
            - { pkg: github.com/rollcall/rollcall/internal/directory/state, desc: "the domain's imports go one way: model, event, state, command" }
            - { pkg: github.com/rollcall/rollcall/internal/directory/command, desc: "the domain's imports go one way: model, event, state, command" }
        events-need-no-state:
          files: ["**/internal/directory/event/**", "**/libs/feed/**", "**/internal/readmodel/**", "**/services/projector/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/internal/directory/state, desc: "readers of the log need only events" }
            - { pkg: github.com/rollcall/rollcall/internal/directory/command, desc: "readers of the log need only events" }
        state-needs-no-commands:
          files: ["**/internal/directory/state/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/internal/directory/command, desc: "the domain's imports go one way: model, event, state, command" }
        parts-of-the-read-model:
          files: ["**/internal/readmodel/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/libs/readmodel, desc: "libs/readmodel puts these together, and they do not know one another" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/projection, desc: "libs/readmodel puts these together, and they do not know one another" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/sqlfilter, desc: "libs/readmodel puts these together, and they do not know one another" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/migration, desc: "libs/readmodel puts these together, and they do not know one another" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/requestlog$, desc: "libs/readmodel puts these together, and they do not know one another" }
        only-readmodel-uses-its-parts:
          files: ["$all", "!**/libs/readmodel/**", "!**/internal/readmodel/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/postgres, desc: "go through libs/readmodel" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/projection, desc: "go through libs/readmodel" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/sqlfilter, desc: "go through libs/readmodel" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/migration, desc: "go through libs/readmodel" }
            - { pkg: github.com/rollcall/rollcall/internal/readmodel/lookup, desc: "go through libs/readmodel" }
        only-the-cli-knows-all-commands:
          files: ["**/services/rollcall/internal/**", "!**/services/rollcall/internal/cli/**"]
          deny:
            - { pkg: github.com/rollcall/rollcall/services/rollcall/internal/cli, desc: "imports go from cli to server, doctor and maintenance, and from those to stores and config" }
            - { pkg: github.com/rollcall/rollcall/services/rollcall/internal/server, desc: "imports go from cli to server, doctor and maintenance, and from those to stores and config" }
            - { pkg: github.com/rollcall/rollcall/services/rollcall/internal/doctor, desc: "imports go from cli to server, doctor and maintenance, and from those to stores and config" }
            - { pkg: github.com/rollcall/rollcall/services/rollcall/internal/maintenance, desc: "imports go from cli to server, doctor and maintenance, and from those to stores and config" }
        old-names-are-for-other-programs:
          files: ["$all", "!**/deprecated.go"]
          deny:
            - { pkg: github.com/rollcall/rollcall/libs/directory, desc: "use the packages below internal/directory" }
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
          files: ["$all", "!**/libs/readmodel/**", "!**/internal/readmodel/**", "!**/libs/embedded/**", "!**/internal/teststore/**", "!**/scripts/bench/baseline.go", "!$test"]
          deny:
            - { pkg: github.com/jackc/pgx, desc: go through libs/readmodel }
            - { pkg: database/sql, desc: go through libs/readmodel }
        only-ingress-knows-gin:
          files: ["$all", "!**/services/ingress/**", "!**/scripts/bench/baseline.go", "!$test"]
          deny:
            - { pkg: github.com/gin-gonic, desc: HTTP handling belongs in services/ingress }
