package lsp

import (
	"cmp"

	"github.com/go-json-experiment/json"
	jsonv1 "github.com/go-json-experiment/json/v1"
	"go.lsp.dev/jsonrpc2"

	"zipperlang/editor"
)

// encodeData writes the data of package editor as encoding/json would, but with a range for each span.
func (v snapshot) encodeData(data any) jsonrpc2.RawMessage {
	ranges := json.MarshalFunc(func(s editor.Span) ([]byte, error) { return json.Marshal(v.text.rangeOf(s)) })
	return must(json.Marshal(data, jsonv1.DefaultOptionsV1(), json.WithMarshalers(ranges)))
}

func (v snapshot) status(b *editor.Buffer) jsonrpc2.RawMessage {
	data := struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		editor.Status
		Established string           `json:"established,omitempty"`
		Claims      []editor.Claim   `json:"claims,omitempty"`
		Outcomes    []editor.Outcome `json:"outcomes,omitempty"`
		OutcomesCut bool             `json:"outcomesCut,omitempty"`
	}{URI: string(v.uri), Version: v.version, Status: b.Status()}
	if r := data.Report; r != nil {
		data.Established, data.Claims, data.Outcomes, data.OutcomesCut = r.Established, r.Claims, r.Outcomes, r.OutcomesCut
	}
	return v.encodeData(data)
}

func status(q *query, b *editor.Buffer) any { return q.status(b) }

func graph(q *query) (any, error) {
	g, err := q.doc.Graph(q.GraphRequest)
	if err != nil {
		return nil, err
	}
	return q.encodeData(struct {
		Version int32    `json:"version"`
		Threads []string `json:"threads"`
		*editor.Graph
	}{q.version, q.doc.Threads(), g}), nil
}

func runPosition(q *query, s *editor.Session, isStepping bool) (any, error) {
	return struct {
		Version  int32 `json:"version"`
		Stepping bool  `json:"stepping"`
		*editor.Position
	}{q.version, isStepping, s.Position()}, nil
}

// defaultRows keeps a run of millions of steps out of a reply that did not ask for it.
const defaultRows = 1000

func trace(q *query, s *editor.Session, _ bool) (any, error) {
	if q.MaxRows < 0 {
		return nil, invalidParams("maxRows cannot be negative")
	}
	return struct {
		Version int32 `json:"version"`
		*editor.Trace
		Chart *editor.Chart `json:"chart,omitempty"`
	}{q.version, s.Trace(cmp.Or(q.MaxRows, defaultRows)), s.Chart()}, nil
}

func states(q *query, s *editor.Session, _ bool) (any, error) {
	diagram, err := s.States(editor.StatesRequest{MaxNodes: q.MaxNodes, Expand: q.Expand})
	return struct {
		Version int32 `json:"version"`
		*editor.States
	}{q.version, diagram}, err
}

func bookmark(_ *query, s *editor.Session, isStepping bool) (any, error) {
	var mark *editor.Bookmark
	if isStepping {
		mark = new(s.Bookmark())
	}
	return mark, nil
}

func exportModel(q *query) (any, error) {
	text, err := q.doc.Export(q.To)
	return q.encodeData(map[string]string{"text": text}), err
}
