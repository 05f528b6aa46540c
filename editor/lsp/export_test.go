package lsp

import "zipperlang/editor"

// A server that is inside the test has a fault in each place where work is done.
func init() {
	handlers["test/panicInOrder"] = inOrder(func(*query, *editor.Buffer) any { panic("in order") })
	handlers["test/panicReleased"] = released(func(*query) (any, error) { panic("released") })
	listeners["test/panic"] = func(*server, []byte) error { panic("notified") }
}
