.PHONY: install uninstall archive dist lint-workflows

PREFIX ?= $(HOME)/.local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)

RELEASE := go run ./internal/tools/release
# No shell expands the tilde of PREFIX=~/x inside quotes.
INSTALL_FOLDER = $(DESTDIR)$(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(patsubst ~%,%,$(PREFIX)),$(PREFIX))/bin
VSIX_TARGETS := linux-x64 linux-arm64 darwin-x64 darwin-arm64 win32-x64 win32-arm64

install:
	@$(RELEASE) install -version "$(VERSION)" "$(INSTALL_FOLDER)"

uninstall:
	@$(RELEASE) uninstall "$(INSTALL_FOLDER)"

# One archive of zls, for this machine or for PLATFORM=darwin/arm64.
archive:
	@$(RELEASE) archive -version "$(VERSION)" $(PLATFORM)

dist:
	rm -f dist/SHA256SUMS
	$(MAKE) site VERSION="$(VERSION)"
	for target in $(VSIX_TARGETS); do $(MAKE) vsix TARGET=$$target VERSION="$(VERSION)" || exit; done
	$(RELEASE) dist -version "$(VERSION)"

lint: lint-workflows

lint-workflows:
	go run github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
