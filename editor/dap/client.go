package dap

import (
	"bufio"
	"encoding/json"

	protocol "github.com/google/go-dap"
)

// A client is the editor at the other end.
type client struct {
	// out keeps its first error, for the loop to find when it flushes.
	out *bufio.Writer
	seq int

	firstLine, firstColumn int
	namesByURI             bool
}

func (c *client) header(kind string) protocol.ProtocolMessage {
	c.seq++
	return protocol.ProtocolMessage{Seq: c.seq, Type: kind}
}

func (c *client) write(message any) {
	body, err := json.Marshal(message)
	if err != nil {
		panic(err) // all messages are plain data
	}
	_ = protocol.WriteBaseMessage(c.out, body) // see out
}

func (c *client) emit(event string, body any) {
	c.write(struct {
		protocol.Event
		Body any `json:"body,omitempty"`
	}{protocol.Event{ProtocolMessage: c.header("event"), Event: event}, body})
}

func (c *client) respond(r protocol.Request, body any, failure error) {
	response := protocol.Response{ProtocolMessage: c.header("response"), RequestSeq: r.Seq, Command: r.Command, Success: failure == nil}
	if failure != nil {
		response.Message, body = failure.Error(), protocol.ErrorResponseBody{}
	}
	c.write(struct {
		protocol.Response
		Body any `json:"body,omitempty"`
	}{response, body})
}

// The categories of output.
const (
	programOutput = "stdout"
	faultOutput   = "stderr"
	remarkOutput  = "console"
	urgentOutput  = "important"
)

func (c *client) say(category, line string) {
	c.emit("output", protocol.OutputEventBody{Category: category, Output: line + "\n"})
}

// complain tells of a message that cannot be answered, since it names no request.
func (c *client) complain(err error) {
	c.say(urgentOutput, "zls dap skipped a message: "+err.Error())
}
