// Package hoststack keeps deep recursion from overflowing a browser's stack.
//
// In WebAssembly a Go call takes room on the goroutine's stack, which grows,
// and on the host's, which in a worker has half a megabyte: some 3,000 calls.
// A goroutine that yields is resumed with the host's stack empty, and its
// callers are entered again one by one as it returns.
package hoststack

import "runtime"

// Unwind empties the host's stack. Natively it compiles to nothing.
func Unwind() {
	if runtime.GOARCH == "wasm" {
		runtime.Gosched()
	}
}
