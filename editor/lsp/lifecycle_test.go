package lsp_test

import (
	"encoding/json"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"

	glsp "github.com/tliron/glsp/protocol_3_16"

	"zipperlang/editor/lsp"
)

func TestLifeCycle(t *testing.T) {
	for _, args := range [][]string{nil, {"serve"}, {"--stdio"}} {
		c := launch(t, args...)
		early := c.openAs("untitled:early", "x := @")
		c.expectError(c.send(glsp.MethodTextDocumentHover, early.at(0, 0)), notInitialized)
		c.expectError(c.send(glsp.MethodShutdown, nil), notInitialized)
		c.expect(c.initialize(bare, "null").ServerInfo.Name, "zipper")
		c.expectError(c.send(glsp.MethodInitialize, object{}), invalidRequest)
		c.expect(early.hover(0, 0), "")

		c.expect(c.response(c.send(glsp.MethodShutdown, nil)).Result, nil)
		late := c.openAs("untitled:late", "x := @")
		c.expectError(c.send(glsp.MethodTextDocumentHover, late.at(0, 0)), invalidRequest)
		c.expectError(c.send(glsp.MethodShutdown, nil), invalidRequest)
		c.notify(glsp.MethodExit, nil)
		c.expectExit(0, "")
		for _, m := range c.received() {
			c.expect(m.Method, "")
		}
	}
}

func TestExitWithoutShutdown(t *testing.T) {
	for _, c := range []*client{launch(t), start(t, bare)} {
		c.notify(glsp.MethodExit, nil)
		c.expectExit(1, "without shutdown")
	}
}

func TestEndOfInputEndsTheProcess(t *testing.T) {
	c := launch(t)
	c.initialize(withStatus, unbounded)
	f := c.open(endless)
	f.verdict("so far")
	asked := []int{f.begin("runTo", span(4, 17, 0, 0).Start), f.begin("step"), c.send(glsp.MethodTextDocumentFormatting, f.at(0, 0))}
	_ = c.in.Close()
	for _, id := range asked {
		c.response(id)
	}
	c.expectExit(0, "")
}

func TestShutdownAnswersLast(t *testing.T) {
	c := launch(t)
	c.initialize(bare, unbounded)
	travelling := c.open(endless).begin("runTo", span(4, 17, 0, 0).Start)
	last := c.response(c.send(glsp.MethodShutdown, nil))
	c.expectError(travelling, contentModified)
	c.expect(c.received()[len(c.received())-1].raw, last.raw)
}

func TestInputEndsInsideAMessage(t *testing.T) {
	for _, rest := range []string{"Content-Len", "Content-Length: 10\r\n", "Content-Length: 10\r\n\r\n{"} {
		c := start(t, bare)
		c.write(rest)
		_ = c.in.Close()
		c.expectExit(1, "inside a message")
	}
}

func TestTheServerEndsWithTheClientsProcess(t *testing.T) {
	client, c := exec.Command(succeeded(binary())), launch(t) // any process will do that lasts until its input ends
	input := succeeded(client.StdinPipe())
	if err := client.Start(); err != nil {
		t.Fatal(err)
	}
	call[object](c, glsp.MethodInitialize, object{"processId": client.Process.Pid, "capabilities": object{}})
	time.Sleep(1500 * time.Millisecond) // the server has looked once
	c.expect(c.open("x := 1").do("next").Outcome, "finished")
	if err := errors.Join(input.Close(), client.Wait()); err != nil {
		t.Fatal(err)
	}
	c.expectExit(1, "processId")
}

func succeeded[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestBrokenOutputEndsTheServer(t *testing.T) {
	in, keptOpen := io.Pipe()
	out, broken := io.Pipe()
	_ = out.Close()
	defer func() { _ = keptOpen.Close() }()
	if err := lsp.Serve(t.Context(), io.MultiReader(strings.NewReader(framed("?")), in), broken); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Serve returned %v", err)
	}
}

func TestMalformedMessagesGetAnError(t *testing.T) {
	c := start(t, bare)
	f := c.open("x := 1")
	for bad, code := range map[string]int{
		framed(`{"jsonrpc":"2.0","id":1,`):       parseError,
		framed(""):                               parseError,
		framed("\xff\xfe"):                       parseError,
		framed(`[]`):                             invalidRequest,
		framed(`{"jsonrpc":"2.0","method":7}`):   invalidRequest,
		framed(strings.Repeat(`{"a":`, 1<<20)):   parseError,
		"hello\n":                                parseError,
		`{"jsonrpc":"2.0","method":"x"}` + "\n":  parseError,
		"Content-Type: text\r\n\r\n{}":           parseError,
		"Content-Length: -5\r\n\r\n{}":           parseError,
		"Content-Length: many\r\n\r\n{\r\n\r\n}": parseError,
		"Content-Length: 3\r\n\r\n{\"a\":1}":     parseError,
		strings.Repeat("?", 1<<20) + "\r\n\r\n":  parseError,
	} {
		t.Logf("%.60q", bad)
		c.write(bad)
		c.expectError(nil, code)
		c.expectWords(f.hover(0, 2), "Assign")
	}
	if surplus, _ := c.take(func(m *message) bool { return m.Error != nil }); surplus != nil {
		t.Errorf("one mistake gave a second error: %s", surplus.raw)
	}
}

func TestOversizedMessageIsSkipped(t *testing.T) {
	c := start(t, bare)
	f := c.open("x := 1")
	for _, length := range []string{"99999999999999999999999", "1073741824"} {
		c.write("Content-Length: " + length + "\r\n\r\n")
		c.expectWords(c.expectError(nil, parseError), "128 MiB")
		c.expectWords(f.hover(0, 2), "Assign")
	}
	c.write("Content-Length: 135266304\r\n\r\n")
	for range 129 {
		c.write(strings.Repeat(`Content-Length: 2\r\n\r\n{}     `, 1<<15))
	}
	c.expectWords(c.expectError(nil, parseError), "128 MiB")
	c.expectWords(f.hover(0, 2), "Assign")
}

func TestSourceOverTheLimitIsADiagnostic(t *testing.T) {
	c := start(t, bare)
	f := c.open("skip" + strings.Repeat(" ", 16<<20))
	c.expectWords(f.diagnostics("limit")[0].Message, "16 MiB")
	f.askEverything(f.at(0, 1).Position)
}

func TestUnusualHeadersAndIDs(t *testing.T) {
	c := start(t, bare)
	const body = `{"jsonrpc":"2.0","id":"é","method":"nonsense"}`
	c.write("content-type: application/vscode-jsonrpc; charset=utf-8\r\n" + strings.ToLower(framed(body)))
	c.expectError("é", methodNotFound)
	for _, b := range []byte(framed(body)) {
		c.write(string([]byte{b}))
	}
	c.expectError("é", methodNotFound)
}

func TestBadRequests(t *testing.T) {
	c := start(t, bare)
	f := c.open("x := any")
	c.notify("$/unknown", nil)
	c.notify("unknown", object{})
	c.notify(glsp.MethodCancelRequest, object{"id": 999})
	c.reply(&message{ID: json.RawMessage("77")}, nil)
	c.expectError(c.send("textDocument/unknown", nil), methodNotFound)
	c.expectError(c.send("$/unknown", nil), methodNotFound)
	c.expectError(c.send(glsp.MethodTextDocumentHover, nil), invalidParams)
	c.expectError(c.send(glsp.MethodTextDocumentHover, []int{1}), invalidParams)
	c.expectWords(c.expectError(c.send(glsp.MethodTextDocumentHover, object{"position": "here"}), invalidParams), "position")
	c.expectError(c.send(glsp.MethodWorkspaceExecuteCommand, object{"command": "zipper.step"}), invalidParams)
	c.expectError(f.begin("fly"), invalidParams)
	c.expectError(f.begin("step", 3), invalidParams)
	c.expectError(f.begin("step", object{"value": "three"}), invalidParams)
	c.expectError(f.begin("step", object{"value": 1 << 40}), invalidParams)
	c.notify(glsp.MethodTextDocumentDidChange, object{"textDocument": f.id(), "contentChanges": 1})
	c.expectWords(c.awaitMethod(glsp.ServerWindowShowMessage).raw, "contentChanges")
	c.expect(f.do("step", []any{}).Steps, 1)
}

func TestPanicCostsOneMessage(t *testing.T) {
	c := inProcess(t, bare, "null")
	f := c.open("x := 1")
	for range 10 { // more than there are workers
		for _, method := range []string{"test/panicInOrder", "test/panicReleased"} {
			c.expectWords(c.expectError(c.send(method, f.at(0, 0)), internalError), "internal error")
			c.expectWords(c.awaitMethod(glsp.ServerWindowLogMessage).raw, "export_test.go")
		}
	}
	c.notify("test/panic", nil)
	c.expectWords(c.awaitMethod(glsp.ServerWindowShowMessage).raw, "internal error")
	f.askEverything(f.at(0, 0).Position)
}
