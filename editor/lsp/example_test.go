package lsp_test

import (
	"context"
	"fmt"
	"log"
	"regexp"
	"strings"

	"zipperlang/editor/lsp"
)

// A real server passes os.Stdin and os.Stdout.
func ExampleServe() {
	var in, out strings.Builder
	for _, message := range []string{
		`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}`,
		`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","text":"x := 6 * 7"}}}`,
		`{"jsonrpc":"2.0","id":2,"method":"workspace/executeCommand","params":{"command":"zipper.step","arguments":["untitled:a"]}}`,
	} {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	if err := lsp.Serve(context.Background(), strings.NewReader(in.String()), &out); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile(`"state":{.*?}`).FindString(out.String()))
	// Output: "state":{"x":42}
}
