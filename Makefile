# CORPUS names a folder of public sample files and schemas. The tests that need it
# are skipped without it.
ifneq ($(CORPUS),)
override CORPUS := $(abspath $(CORPUS))
export CORPUS
endif

GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := $(shell go env GOCACHE)-tools/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
ACTIONLINT_VERSION := v1.7.12
ACTIONLINT := $(shell go env GOCACHE)-tools/actionlint-$(ACTIONLINT_VERSION)/actionlint

VERSION ?= $(shell git describe --tags --always --dirty)

.PHONY: build test race update lint conformance bench dist

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ ./cmd/manifest2sbom

test:
	go test $(TESTFLAGS) ./...

# The race detector needs a C compiler, and takes several times as long.
race:
	go test -race -timeout 40m ./...

# Rewrites the golden files and the generated docs. Read the diff before you commit it.
update:
	go test . ./cmd/manifest2sbom -update

lint: $(GOLANGCI_LINT) $(ACTIONLINT)
	$(ACTIONLINT) .github/workflows/*.yml
	sed -n '/^on:/,/^```/p' docs/recipes.md | grep -v '^```' | $(ACTIONLINT) -stdin-filename docs/recipes.md -
	go vet ./...
	$(GOLANGCI_LINT) run
	cd conformance && go vet ./... && $(GOLANGCI_LINT) run && ./lint.sh
	cd conformance/bench && go vet ./... && $(GOLANGCI_LINT) run

conformance:
	cd conformance && ./install.sh && go test $(TESTFLAGS) -count=1 -timeout 60m ./...

# ROWS is a regular expression that selects rows by their names.
bench:
	@cd conformance/bench && go test . >&2 && go run . -rows '$(ROWS)'

dist:
	scripts/dist.sh $(VERSION)

$(GOLANGCI_LINT):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(ACTIONLINT):
	GOBIN=$(@D) go install github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT_VERSION)
