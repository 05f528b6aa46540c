//go:build !unix && !windows

package lsp

// isAlive cannot tell on such a system.
func isAlive(int) bool { return true }
