PACKAGES := ./... ./libs/client/... ./internal/e2e/...
# The packages that do no I/O, and so need no server.
PURE := ./internal/directory/... ./internal/cost ./internal/secevent ./internal/pack ./internal/compaction ./internal/readmodel/requestlog/mentions ./libs/scim ./libs/feed ./libs/secrets ./internal/sheet ./internal/importfile
FUZZTIME ?= 2m
SEEDS ?= 1,2,3,4,5
# Extra flags for `make run` or a benchmark, such as ARGS='--listen 127.0.0.1:9000'.
ARGS ?=
# The latest release, which `make compat` compares this checkout with.
RELEASE ?= 68528af0d7df8f1e33429fa879f66e82178a5de7
TYPESCRIPT := libs/typescript
NODE_MODULES := $(TYPESCRIPT)/node_modules/.package-lock.json

.PHONY: build run generate typescript test test-unit race lint lint-go lint-typescript compat fuzz faults bench bench-scale bench-log bench-topologies deployments-check dist dist-check postgres chromium pgbouncer curl jq slapd samba test-samba

build:
	go build -o bin/rollcall ./services/rollcall

run: build
	@case "$(ARGS) $${ROLLCALL_DATABASE_URL:+--database-url}" in *--database-url*) ;; *) scripts/ensure-postgres.sh ;; esac
	exec bin/rollcall serve --demo --log-format text $(ARGS)

generate: $(NODE_MODULES)
	mkdir -p bin
	go run ./services/ingress/internal/adminapi/openapi/print >bin/openapi.json
	node $(TYPESCRIPT)/scripts/generate.js bin/openapi.json

typescript: $(NODE_MODULES)
	mkdir -p bin
	cd $(TYPESCRIPT) && npm pack --loglevel error && mv rollcall-sdk-*.tgz ../../bin/rollcall-sdk.tgz

$(NODE_MODULES): $(TYPESCRIPT)/package-lock.json
	@scripts/ensure-node.sh
	cd $(TYPESCRIPT) && npm ci --prefer-offline --no-audit --no-fund --ignore-scripts --loglevel error

postgres: build
	@scripts/ensure-postgres.sh

chromium:
	@scripts/ensure-chromium.sh

pgbouncer curl jq:
	@scripts/ensure-program.sh $@ $@

slapd:
	@scripts/ensure-program.sh slapd slapd slapd

samba:
	@scripts/ensure-program.sh samba 'samba-ad-dc samba-ad-provision' smbd nmbd winbind samba-ad-dc

test: postgres chromium pgbouncer curl jq slapd $(NODE_MODULES)
	go test -count=1 -timeout 20m $(PACKAGES)

test-samba: postgres samba
	go test -count=1 -timeout 20m -tags long -v -run '^TestSamba' ./internal/e2e

test-unit:
	@scripts/test-unit.sh $(PURE)

race: postgres chromium pgbouncer curl jq slapd $(NODE_MODULES)
	go test -count=1 -timeout 30m -race $(PACKAGES)

lint: lint-go lint-typescript

lint-typescript: $(NODE_MODULES)
	cd $(TYPESCRIPT) && npm run --silent lint

lint-go: bin/golangci-lint
	go vet -tags long $(PACKAGES)
	bin/golangci-lint run $(PACKAGES)

bin/golangci-lint: tools/go.mod
	cd tools && GOWORK=off go build -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

compat: postgres bin/apidiff
	scripts/compat.sh $(RELEASE)

bin/apidiff: tools/go.mod
	cd tools && GOWORK=off go build -o ../$@ golang.org/x/exp/cmd/apidiff

fuzz:
	for target in $$(go test -list '^Fuzz' ./libs/scim | grep '^Fuzz'); do \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s ./libs/scim || exit 1; \
	done

faults: postgres
	go test -count=1 -timeout 60m -tags long -v -run '^TestFaults' ./internal/e2e -seeds $(SEEDS)

deployments-check: postgres
	@scripts/ensure-program.sh promtool prometheus prometheus
	@scripts/ensure-program.sh systemd-analyze systemd
	go test -count=1 -tags long -v -run '^TestDeployed' ./internal/e2e

dist:
	scripts/dist.sh

dist-check: dist postgres
	go test -count=1 -timeout 20m -tags long -v -run '^TestInstalled' ./internal/e2e

# Polis is left out where Node is not installed.
POLIS := $(if $(shell command -v npm),bin/polis)

bench: postgres $(POLIS)
	go run ./scripts/bench -polis '$(POLIS)' $(ARGS) compare

bench-scale: postgres
	go run ./scripts/bench $(ARGS) scale

bench-log: postgres
	go run ./scripts/bench $(ARGS) log

bench-topologies: postgres bin/nats-server
	go run ./scripts/bench $(ARGS) topologies

bin/nats-server: go.mod
	go build -o $@ github.com/nats-io/nats-server/v2

bin/polis: $(wildcard scripts/bench/polis/*)
	mkdir -p $@ && cp $^ $@
	cd $@ && npm install --no-audit --no-fund --ignore-scripts --loglevel error || (touch -t 200001010000 . && exit 1)
	touch $@
