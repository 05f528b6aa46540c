package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

// patience only turns a hang into a failure. No test depends on how long something takes.
const patience = time.Minute

// A client speaks protocol 3.16 in the types of glsp, which the server does not share.
type client struct {
	testing.TB
	in io.WriteCloser
	// wait returns the server's exit status and what it wrote to standard error.
	wait   func() (int, string)
	lastID int

	mutex sync.Mutex
	// transcript holds all that the server has sent, and unread what no test has taken yet.
	transcript, unread []*message
	ended              error
	arrived            chan struct{}
}

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
	raw string
}

// The error codes of the specification.
const (
	parseError       = -32700
	invalidRequest   = -32600
	methodNotFound   = -32601
	invalidParams    = -32602
	internalError    = -32603
	notInitialized   = -32002
	requestCancelled = -32800
	contentModified  = -32801
	requestFailed    = -32803
)

func newClient(t testing.TB, in io.WriteCloser, out io.Reader) *client {
	c := &client{TB: t, in: in, arrived: make(chan struct{}, 1)}
	go func() {
		reader := textproto.NewReader(bufio.NewReader(out))
		for err := error(nil); err == nil; {
			var m *message
			m, err = readMessage(reader)
			c.mutex.Lock()
			if c.ended = err; err == nil {
				c.transcript, c.unread = append(c.transcript, m), append(c.unread, m)
			}
			c.mutex.Unlock()
			select {
			case c.arrived <- struct{}{}:
			default:
			}
		}
	}()
	return c
}

func readMessage(r *textproto.Reader) (*message, error) {
	header, err := r.ReadMIMEHeader()
	if err != nil {
		return nil, err
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return nil, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(r.R, body); err != nil {
		return nil, err
	}
	m := &message{raw: string(body)}
	return m, json.Unmarshal(body, m)
}

// await takes the first unread message that matches, and waits for one if need be.
func (c *client) await(what string, matches func(*message) bool) *message {
	c.Helper()
	for timeout := time.After(patience); ; {
		m, ended := c.take(matches)
		if m != nil {
			return m
		} else if ended != nil {
			c.Fatalf("the server ended (%v) before %s", ended, what)
		}
		select {
		case <-c.arrived:
		case <-timeout:
			c.Fatalf("waited in vain for %s", what)
		}
	}
}

func (c *client) take(matches func(*message) bool) (m *message, ended error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if i := slices.IndexFunc(c.unread, matches); i >= 0 {
		m = c.unread[i]
		c.unread = slices.Delete(c.unread, i, i+1)
	}
	return m, c.ended
}

func (c *client) awaitMethod(method string) *message {
	c.Helper()
	return c.await(method, func(m *message) bool { return m.Method == method })
}

// forget drops what is unread, so that await sees only what comes next.
func (c *client) forget() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.unread = nil
}

func (c *client) received() []*message {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return slices.Clone(c.transcript)
}

type object = map[string]any

func asJSON(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func decoded[T any](t testing.TB, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%s is no %T: %v", data, value, err)
	}
	return value
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func notification(method string, params any) string {
	return framed(asJSON(object{"jsonrpc": "2.0", "method": method, "params": params}))
}

func (c *client) write(data string) {
	c.Helper()
	if _, err := io.WriteString(c.in, data); err != nil {
		c.Fatal(err)
	}
}

func (c *client) notify(method string, params any) { c.write(notification(method, params)) }

func (c *client) send(method string, params any) (id int) {
	c.lastID++
	c.write(framed(asJSON(object{"jsonrpc": "2.0", "id": c.lastID, "method": method, "params": params})))
	return c.lastID
}

func (c *client) reply(to *message, result any) {
	c.write(framed(asJSON(object{"jsonrpc": "2.0", "id": to.ID, "result": result})))
}

func (c *client) response(id any) *message {
	c.Helper()
	return c.await("the response "+asJSON(id), func(m *message) bool { return m.Method == "" && string(m.ID) == asJSON(id) })
}

func result[T any](c *client, id int) T {
	c.Helper()
	m := c.response(id)
	if m.Error != nil {
		c.Fatalf("unexpected %s", m.raw)
	}
	return decoded[T](c, m.Result)
}

func call[T any](c *client, method string, params any) T {
	c.Helper()
	return result[T](c, c.send(method, params))
}

func (c *client) expectError(id any, code int) (message string) {
	c.Helper()
	m := c.response(id)
	if m.Error == nil || m.Error.Code != code || m.Result != nil {
		c.Fatalf("got %s, want the error %d", m.raw, code)
	}
	return m.Error.Message
}

// initialize takes JSON, since glsp cannot write the capabilities of later versions.
func (c *client) initialize(capabilities, options string) glsp.InitializeResult {
	c.Helper()
	params := `{"processId":null,"rootUri":null,"capabilities":` + capabilities + `,"initializationOptions":` + options + `}`
	initialized := call[glsp.InitializeResult](c, glsp.MethodInitialize, json.RawMessage(params))
	c.notify(glsp.MethodInitialized, glsp.InitializedParams{})
	return initialized
}
