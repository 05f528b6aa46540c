# The playground and the JavaScript API.
.PHONY: site play test-www lint-www e2e-www bench-www www-generated

WWW_MODULES := www/node_modules/.package-lock.json
WWW_GENERATED := www/generated
WWW_WASM := GOOS=js GOARCH=wasm
WWW_LDFLAGS = -s -w -X zipperlang/internal/version.Version=$(VERSION)
WWW_XZ := npx 7z-wasm a -txz -mx=9 -mfb=273 -mmt=off -bso0 -bsp0
# Inlining adds a fourteenth to the download, so only the search and what it leans on get it.
WWW_INLINED := runtime internal/... sync/... math/... cmp slices encoding/binary \
  zipperlang/lang zipperlang/automaton/check/... zipperlang/automaton/internal/...
WWW_GCFLAGS := -gcflags=all=-l $(foreach package,$(WWW_INLINED),-gcflags=$(package)=)

test: test-www
lint: lint-www
e2e: e2e-www

$(WWW_MODULES): www/package.json www/package-lock.json
	cd www && npm ci
	touch $@

# Go's own cache knows what has changed, so this always runs.
www-generated:
	mkdir -p $(WWW_GENERATED)
	$(WWW_WASM) go build -trimpath -buildvcs=false $(WWW_GCFLAGS) -ldflags "$(WWW_LDFLAGS)" -o $(WWW_GENERATED)/zipper.wasm ./cmd/wasm
	go run ./www/tools/examples > $(WWW_GENERATED)/examples.json
	cp www/tools/go-runtime.d.ts $(WWW_GENERATED)/
	{ echo 'export function createRuntime(globalThis) {'; \
	  cat "$$(go env GOROOT)/lib/wasm/wasm_exec.js"; \
	  echo 'const { fs } = globalThis; return new globalThis.Go(); }'; } > $(WWW_GENERATED)/go-runtime.js

$(WWW_GENERATED)/viz.js.xz: $(WWW_MODULES)
	mkdir -p $(WWW_GENERATED) && rm -f $@
	cd $(WWW_GENERATED) && cp ../node_modules/@viz-js/viz/dist/viz.js . && $(WWW_XZ) viz.js.xz viz.js

site: $(WWW_MODULES) www-generated $(WWW_GENERATED)/viz.js.xz
	cd $(WWW_GENERATED) && { cmp -s zipper.wasm packed.wasm || { rm -f packed.wasm zipper.wasm.xz && \
	  $(WWW_XZ) zipper.wasm.xz zipper.wasm && cp zipper.wasm packed.wasm; }; }
	cd www && npx vite build && npx vite build --mode api && npx tsc -p tsconfig.api.json
	rm www/dist/api/bindings.d.ts www/dist/api/offsets.d.ts
	go run ./internal/tools/release notices -o www/dist/THIRD_PARTY_NOTICES.txt -go ./cmd/wasm -platform js/wasm www

# PORT=8000 asks for that port; if it is taken, the next free one is used.
play: site
	cd www && npx vite preview --mode serve $(if $(PORT),--port $(PORT))

test-www: site
	cd www && npx vitest run --dir test --testTimeout 60000

e2e-www: site build
	cd www && npx playwright test

# The time from a key to the verdict, for every example. It wants a quiet machine.
bench-www: site
	cd www && MEASURE=1 npx playwright test

lint-www: $(WWW_MODULES) www-generated $(GOLANGCI)
	www/node_modules/.bin/biome ci --error-on-warnings
	cd www && npx tsc
	$(WWW_WASM) $(GOLANGCI) run ./cmd/wasm
