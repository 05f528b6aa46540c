package lsp_test

import (
	"bufio"
	"errors"
	"io"
	"net/textproto"
	"strings"
	"testing"

	"zipperlang/editor/lsp"
)

// FuzzMessages sends one body to a server with a document open, and then bytes that need not be a message.
func FuzzMessages(f *testing.F) {
	const document = `"textDocument":{"uri":"u"}`
	for _, seed := range []string{
		`"method":"textDocument/didChange","params":{` + document + `,"contentChanges":[{"range":{"start":{"line":1,"character":2},"end":{"line":3,"character":0}},"text":"\ud801x"}]}`,
		`"id":5,"method":"textDocument/rename","params":{` + document + `,"position":{"line":0,"character":1},"newName":"é"}`,
		`"id":5,"method":"zipper/graph","params":{` + document + `,"view":"closed","maxNodes":2,"around":-1}`,
		`"id":"5","method":"workspace/executeCommand","params":{"command":"zipper.choose","arguments":["u",{"thread":"p[0]","first":3,"last":1}]}`,
		`"id":5,"method":"workspace/executeCommand","params":{"command":"zipper.runTo","arguments":["u",{"line":5,"value":true}]}`,
		`"id":5,"method":"workspace/executeCommand","params":{"command":"zipper.restore","arguments":["u",{"bookmark":{"steps":2,"length":4,"cycle":4,"decisions":[[3,2,-1]]}}]}`,
		`"id":5,"method":"workspace/executeCommand","params":{"command":"zipper.goToState","arguments":["u",{"id":-1,"units":-1,"index":-1}]}`,
		`"id":5,"method":"zipper/states","params":{` + document + `,"maxNodes":-1,"expand":[7,-1]}`,
		`"id":5,"method":"zipper/trace","params":{` + document + `,"maxRows":1}`,
		`"method":"workspace/didChangeConfiguration","params":{"settings":{"zipper":{"check":{"maxStates":"x"}}}}`,
	} {
		f.Add(`{"jsonrpc":"2.0",`+seed+`}`, "Content-Length: 2\r\n\r\n{}")
	}
	f.Fuzz(func(t *testing.T, body, rest string) {
		if strings.Contains(body+rest, "test/") {
			return // those methods are there to panic
		}
		in := framed(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":`+everything+`}}`) +
			notification("textDocument/didOpen", object{"textDocument": object{"uri": "u", "text": lostUpdate}}) + framed(body)
		for _, method := range []string{"codeLens", "semanticTokens/full"} {
			in += framed(`{"jsonrpc":"2.0","id":"` + method + `","method":"textDocument/` + method + `","params":{` + document + `}}`)
		}
		var out strings.Builder
		_ = lsp.Serve(t.Context(), strings.NewReader(in+rest), &out) // any end is fine, so long as there is one
		for r := textproto.NewReader(bufio.NewReader(strings.NewReader(out.String()))); ; {
			if m, err := readMessage(r); errors.Is(err, io.EOF) {
				return
			} else if err != nil || strings.Contains(m.raw, "internal error in zls") {
				t.Fatalf("%v in %s", err, out.String())
			}
		}
	})
}
