package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A handler answers a request, now or later, unless it returns an error.
type handler func(*server, *request) error

var handlers = map[string]handler{
	"initialize":                       (*server).initialize,
	"shutdown":                         (*server).shutdown,
	"workspace/executeCommand":         (*server).executeCommand,
	"textDocument/hover":               inOrder(hover),
	"textDocument/codeLens":            inOrder(codeLenses),
	"textDocument/codeAction":          inOrder(codeActions),
	"textDocument/inlayHint":           inOrder(inlayHints),
	"zipper/status":                    inOrder(status),
	"zipper/position":                  aboutRun(runPosition),
	"zipper/states":                    aboutRun(states),
	"zipper/trace":                     aboutRun(trace),
	"zipper/bookmark":                  aboutRun(bookmark),
	"zipper/export":                    released(exportModel),
	"zipper/graph":                     released(graph),
	"textDocument/completion":          released(completion),
	"textDocument/definition":          released(definition),
	"textDocument/references":          released(references),
	"textDocument/documentHighlight":   released(highlights),
	"textDocument/prepareRename":       released(prepareRename),
	"textDocument/rename":              released(rename),
	"textDocument/formatting":          released(formatting),
	"textDocument/documentSymbol":      released(symbols),
	"textDocument/foldingRange":        released(foldingRanges),
	"textDocument/semanticTokens/full": released(semanticTokens),
}

const didChangeMethod = "textDocument/didChange"

var listeners = map[string]func(s *server, params []byte) error{
	"initialized":                      (*server).initialized,
	"$/cancelRequest":                  (*server).cancelRequest,
	"textDocument/didOpen":             (*server).didOpen,
	didChangeMethod:                    (*server).didChange,
	"textDocument/didClose":            (*server).didClose,
	"workspace/didChangeConfiguration": (*server).didChangeConfiguration,
}

// A request is a call that the server has yet to answer.
type request struct {
	*jsonrpc2.Call
	ctx    context.Context
	cancel context.CancelCauseFunc
}

// receive handles a message, and reports whether it was "exit".
func (s *server) receive(body []byte) (exit bool) {
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.reject(err)
	}
	switch m := message.(type) {
	case *jsonrpc2.Response:
		s.guard(func() { s.answered(m) })
	case *jsonrpc2.Call:
		s.publish()
		s.call(m)
	case *jsonrpc2.Notification:
		if m.Method() != didChangeMethod {
			s.publish()
		}
		if listen := listeners[m.Method()]; listen != nil && s.phase == serving {
			if err := try(func() error { return listen(s, m.Params()) }); err != nil {
				s.complain(fmt.Errorf("zls ignored a %s: %w", m.Method(), err))
			}
		}
		return m.Method() == "exit"
	}
	return false
}

func (s *server) call(call *jsonrpc2.Call) {
	r := &request{Call: call}
	r.ctx, r.cancel = context.WithCancelCause(s.ctx)
	s.running[r.ID()] = r
	handle, err := s.handlerOf(r.Method())
	if err == nil {
		err = try(func() error { return handle(s, r) })
	}
	if err != nil {
		s.respond(r, nil, err)
	}
}

func (s *server) handlerOf(method string) (handler, error) {
	switch {
	case s.phase == uninitialized && method != "initialize":
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case s.phase == serving && method == "initialize":
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down, and waits for exit")
	case handlers[method] == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %q", method)
	default:
		return handlers[method], nil
	}
}

func (s *server) respond(r *request, result jsonrpc2.RawMessage, err error) {
	if s.running[r.ID()] == r {
		delete(s.running, r.ID())
	}
	r.cancel(nil)
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err != nil && !hasCode {
		code := jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)
		if _, crashed := errors.AsType[*crash](err); crashed {
			code = jsonrpc2.InternalError
		}
		s.logCrash(err)
		err = jsonrpc2.NewError(code, err.Error())
	}
	s.write(jsonrpc2.AppendResponse(nil, r.ID(), result, err))
}

func (s *server) cancelRequest(params []byte) error {
	var p struct{ ID any }
	if err := decode(params, &p); err != nil {
		return err
	}
	var id jsonrpc2.ID
	switch given := p.ID.(type) {
	case string:
		id = jsonrpc2.NewStringID(given)
	case float64:
		id = jsonrpc2.NewNumberID(int64(given))
	}
	if r := s.running[id]; r != nil {
		r.cancel(protocol.ErrRequestCancelled)
		for _, d := range s.documents {
			s.runCommands(d)
		}
	}
	return nil
}

// decode reads parameters into types of our own, because those of package
// protocol rewrite a URI, and a client knows its documents only by its own spelling.
func decode(params []byte, into any) error {
	if len(params) == 0 {
		return nil
	}
	err := json.Unmarshal(params, into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		return invalidParams("%s cannot be a %s", mismatch.Field, mismatch.Value)
	} else if ok {
		return invalidParams("a %s stands where an object should", mismatch.Value)
	} else if err != nil {
		return invalidParams("%v", err)
	}
	return nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}
