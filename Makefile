# Each part adds its own steps to these targets, in the file that is included for it.
.PHONY: build test lint e2e bench clean test-go lint-go e2e-go

GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/zls

test: test-go
lint: lint-go
e2e: e2e-go

test-go:
	go test ./...

# Tests that need another program carry the build tag e2e, and E2E in their name.
e2e-go:
	go test -tags e2e -timeout 30m -run E2E ./...

lint-go: $(GOLANGCI)
	$(GOLANGCI) run ./...
	go mod tidy -diff

$(GOLANGCI):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv .tools/golangci-lint $@

# Needs spin, rumur, gcc, python3, node and GNU time. BENCH passes flags: make bench BENCH='-only rumur'.
bench:
	go run ./internal/tools/bench $(BENCH)

clean:
	rm -rf bin dist www/dist

include www/www.mk editor/clients.mk internal/tools/release/release.mk
