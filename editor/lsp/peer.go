package lsp

import (
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A peer writes messages to the client.
type peer struct {
	out      io.Writer
	writeErr error
	lastID   int64
	// awaited holds what to do with the client's answers.
	awaited map[jsonrpc2.ID]func(result []byte)
}

func newPeer(out io.Writer) *peer {
	return &peer{out: out, awaited: map[jsonrpc2.ID]func([]byte){}}
}

func (p *peer) write(body []byte) {
	if p.writeErr != nil {
		return
	}
	if _, err := p.out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)); err != nil {
		p.writeErr = fmt.Errorf("cannot write to the client: %w", err)
	}
}

// encode takes a value of package protocol, or JSON that is ready.
func encode(value any) jsonrpc2.RawMessage {
	if ready, isReady := value.(jsonrpc2.RawMessage); isReady {
		return ready
	}
	return must(protocol.Marshal(value))
}

// must is for encoding plain data, which cannot fail.
func must(data []byte, err error) []byte {
	if err != nil {
		panic(err)
	}
	return data
}

func (p *peer) notify(method string, params any) {
	p.write(jsonrpc2.AppendNotification(nil, method, encode(params)))
}

// ask sends a request. Unless then is nil, it gets the result, or nil if the client had an error.
func (p *peer) ask(method string, params jsonrpc2.RawMessage, then func(result []byte)) {
	p.lastID++
	id := jsonrpc2.NewNumberID(p.lastID)
	if then != nil {
		p.awaited[id] = then
	}
	p.write(jsonrpc2.AppendCall(nil, id, method, params))
}

func (p *peer) answered(response *jsonrpc2.Response) {
	if then := p.awaited[response.ID()]; then != nil {
		delete(p.awaited, response.ID())
		then(response.Result())
	}
}

// reject answers a message whose id is not known. Few clients show such an answer, so it is logged too.
func (p *peer) reject(err error) {
	p.write(jsonrpc2.AppendResponse(nil, jsonrpc2.ID{}, nil, err))
	p.log(protocol.MessageTypeError, "zls skipped a message: "+err.Error())
}

func (p *peer) show(kind protocol.MessageType, message string) {
	p.notify("window/showMessage", &protocol.ShowMessageParams{Type: kind, Message: message})
}

func (p *peer) log(kind protocol.MessageType, message string) {
	p.notify("window/logMessage", &protocol.LogMessageParams{Type: kind, Message: message})
}
