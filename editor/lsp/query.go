package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"

	"zipperlang/editor"
)

// queryParams holds the parameters of all the requests about a document.
type queryParams struct {
	TextDocument struct {
		URI string `json:"uri"`
	} `json:"textDocument"`
	Position position `json:"position"`
	Range    *span    `json:"range"`
	NewName  string   `json:"newName"`
	Context  struct {
		IncludeDeclaration bool     `json:"includeDeclaration"`
		Only               []string `json:"only"`
	} `json:"context"`
	editor.GraphRequest
	MaxRows int    `json:"maxRows"`
	Expand  []int  `json:"expand"`
	To      string `json:"to"`
}

// A query is a request about one version of a document.
type query struct {
	queryParams
	snapshot
}

func (q *query) offset() int { return q.text.offset(q.Position) }

// within returns the range asked about, or else the whole text.
func (q *query) within() editor.Span {
	if q.Range == nil {
		return editor.Span{End: len(q.text.content)}
	}
	return q.text.span(*q.Range)
}

// newQuery returns a nil document if that is not open. A request may cross the
// closing of its document, so that is no error, and gets null.
func (s *server) newQuery(r *request) (*query, *document, error) {
	q := &query{}
	if err := decode(r.Params(), &q.queryParams); err != nil {
		return nil, nil, err
	}
	if q.TextDocument.URI == "" {
		return nil, nil, invalidParams("textDocument.uri is missing")
	}
	d := s.documents[q.TextDocument.URI]
	if d == nil {
		s.respond(r, nil, nil)
		return nil, nil, nil
	}
	q.snapshot = d.snapshot
	return q, d, nil
}

// inOrder answers on the loop, as a request must that depends on the commands before it.
func inOrder(answer func(*query, *editor.Buffer) any) handler {
	return func(s *server, r *request) error {
		q, d, err := s.newQuery(r)
		if d != nil {
			s.respond(r, encode(answer(q, d.buffer)), nil)
		}
		return err
	}
}

// aboutRun is inOrder for a request about the session, which fails while the text has errors.
func aboutRun(answer func(q *query, s *editor.Session, isStepping bool) (any, error)) handler {
	return func(s *server, r *request) error {
		q, d, err := s.newQuery(r)
		if d == nil {
			return err
		}
		var value any
		err = d.buffer.Look(func(session *editor.Session, isStepping bool) (err error) {
			value, err = answer(q, session, isStepping)
			return err
		})
		if err == nil {
			s.respond(r, q.encodeData(value), nil)
		}
		return err
	}
}

// mostWorkers bounds the memory that a burst of requests can take.
const mostWorkers = 4

// released answers beside the loop, for a request that depends on the text alone.
func released(answer func(*query) (any, error)) handler {
	return func(s *server, r *request) error {
		q, d, err := s.newQuery(r)
		if d == nil {
			return err
		}
		go func() {
			var result jsonrpc2.RawMessage
			err := try(func() error {
				if !acquire(r.ctx, s.workers) {
					return context.Cause(r.ctx)
				}
				defer func() { <-s.workers }()
				value, err := answer(q)
				if err == nil {
					result = encode(value)
				}
				return err
			})
			s.post(func() { s.respond(r, result, err) })
		}()
		return nil
	}
}

// acquire takes one of the places, unless ctx ends first.
func acquire(ctx context.Context, places chan<- struct{}) bool {
	select {
	case places <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}
