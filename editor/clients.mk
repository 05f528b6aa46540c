# The VS Code extension, the Neovim plugin, and the manual's snippet for Emacs.
.PHONY: vsix test-vscode lint-vscode lint-nvim e2e-vscode e2e-nvim e2e-nvim-releases e2e-emacs e2e-dap

VSCODE_MODULES := editor/vscode/node_modules/.package-lock.json
CODE_SERVER_VERSION := 4.100.3
CODE_SERVER := .tools/code-server-$(CODE_SERVER_VERSION)

# Not NVIM, which Neovim sets in its terminals.
NEOVIM ?= nvim
NEOVIM_RELEASES := 0.10.4 0.11.7 0.12.2

test: test-vscode
lint: lint-vscode lint-nvim
e2e: e2e-dap e2e-vscode e2e-nvim e2e-nvim-releases e2e-emacs

$(VSCODE_MODULES): editor/vscode/package-lock.json
	cd editor/vscode && npm ci --ignore-scripts
	touch $@

# dist/zipper-TARGET.vsix, for this machine or for TARGET=darwin-arm64.
vsix: $(VSCODE_MODULES) $(WWW_MODULES)
	cd editor/vscode && node scripts/package.mjs --target "$(TARGET)" --version "$(VERSION)"

test-vscode: $(VSCODE_MODULES)
	cd editor/vscode && node --test test/*.test.mjs

# Biome runs once for the whole repository, in lint-www.
lint-vscode: $(VSCODE_MODULES) $(WWW_MODULES) www-generated
	cd editor/vscode && npx tsc

lint-nvim: $(VSCODE_MODULES)
	cd editor/nvim && luacheck --quiet . && ../vscode/node_modules/.bin/stylua --check .

$(CODE_SERVER)/installed: editor/vscode/e2e/install-code-server.sh
	bash $< $(CODE_SERVER_VERSION) $(CODE_SERVER)
	touch $@

# Leaves screenshots in .tools/screenshots.
e2e-vscode: vsix build $(CODE_SERVER)/installed
	cd editor/vscode && CODE_SERVER="$(CURDIR)/$(CODE_SERVER)" node --test-reporter=spec e2e/scenarios.mjs
	cd editor/vscode && CODE_SERVER="$(CURDIR)/$(CODE_SERVER)" node --test-reporter=spec e2e/restricted.test.mjs

e2e-dap: build $(VSCODE_MODULES)
	cd editor/vscode && node --test-reporter=spec e2e/adapter.test.mjs

TEST_NEOVIM = PATH="$(CURDIR)/bin:$$PATH" $(1) --clean --headless -c "luafile editor/nvim/test/run.lua" </dev/null

e2e-nvim: build
	$(call TEST_NEOVIM,$(NEOVIM))

e2e-nvim-releases: $(NEOVIM_RELEASES:%=e2e-nvim-%)

$(NEOVIM_RELEASES:%=e2e-nvim-%): e2e-nvim-%: build .tools/nvim-%/installed
	$(call TEST_NEOVIM,.tools/nvim-$*/bin/nvim)

.tools/nvim-%/installed:
	@command -v micromamba >/dev/null || { echo "micromamba is not on the PATH; it installs Neovim $* from conda-forge" >&2; exit 1; }
	rm -rf $(@D)
	micromamba create --quiet --yes --prefix "$(CURDIR)/$(@D)" --override-channels --channel conda-forge nvim=$*
	touch $@

e2e-emacs: build
	PATH="$(CURDIR)/bin:$$PATH" emacs --batch -l editor/emacs/eglot-test.el -f ert-run-tests-batch-and-exit </dev/null
