//go:build !unix && !windows

package lsp

// isAlive sees no other process on such a system.
func isAlive(int) bool { return false }
