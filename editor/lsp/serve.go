// Package lsp serves package editor over the Language Server Protocol. It
// translates and schedules, and decides nothing about programs. What it offers a
// client is described in docs/language-server.md.
//
// One goroutine, the loop, owns every document and writes every message. It takes
// messages in the order they came, so edits cannot overtake each other, and it
// publishes only what holds for the text it has at that moment. Work that may be
// slow runs beside it on data that never changes, and posts its result back.
package lsp

import (
	"context"
	"errors"
	"io"

	"go.lsp.dev/jsonrpc2"

	"zipperlang/editor/internal/frames"
)

// Serve talks to one client until it sends "exit", in ends, ctx ends, or the
// process that "initialize" named is gone. It returns nil after "shutdown" and
// "exit", and when in ends between two messages.
// After any error the protocol wants the process to exit with status 1.
//
// A Read of in that is under way when Serve returns is left to finish by itself.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &server{
		ctx: ctx, stop: stop, peer: newPeer(out), budget: defaultBudget, initialBudget: defaultBudget,
		documents: map[string]*document{}, running: map[jsonrpc2.ID]*request{}, posted: make(chan func()),
		workers: make(chan struct{}, mostWorkers), longSearches: make(chan struct{}, mostLongSearches),
	}
	return s.loop(frames.Read(ctx, in))
}

// A phase is a part of the protocol's life cycle.
type phase int

const (
	uninitialized phase = iota
	serving
	shutDown
)

// A server's fields belong to the loop, but for ctx, stop and the channels.
type server struct {
	ctx  context.Context
	stop context.CancelCauseFunc
	*peer
	phase  phase
	client capabilities
	// initialBudget is that of initializationOptions, and budget the one for a new document.
	initialBudget, budget budget

	documents map[string]*document
	// running holds the requests that are not yet answered.
	running map[jsonrpc2.ID]*request
	posted  chan func()
	// Each of these has a place for every goroutine that may be at that kind of work.
	workers, longSearches chan struct{}
}

var errNoShutdown = errors.New("the client sent exit without shutdown")

func (s *server) loop(messages <-chan frames.Frame) error {
	for s.writeErr == nil {
		// Edits that have come together are analysed together.
		if len(messages) == 0 {
			s.publish()
		}
		select {
		case <-s.ctx.Done():
			return context.Cause(s.ctx)
		case work := <-s.posted:
			s.guard(work)
		case f := <-messages:
			switch {
			case f.Last:
				s.publish()
				s.finishWork()
				return errors.Join(f.Err, s.writeErr)
			case f.Err != nil:
				s.reject(jsonrpc2.NewError(jsonrpc2.ParseError, f.Err.Error()))
			case s.receive(f.Body):
				return s.exit()
			}
		}
	}
	return s.writeErr
}

func (s *server) exit() error {
	if s.phase != shutDown {
		return errNoShutdown
	}
	return nil
}

// finishWork ends the searches, and waits until every request has its answer.
func (s *server) finishWork() {
	for _, d := range s.documents {
		s.drop(d)
	}
	for len(s.running) > 0 {
		select {
		case work := <-s.posted:
			s.guard(work)
		case <-s.ctx.Done():
			return
		}
	}
}

// post has the loop do some work. The loop itself must not call it.
func (s *server) post(work func()) {
	select {
	case s.posted <- work:
	case <-s.ctx.Done():
	}
}
