package lsp

import (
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
	return v.encodeData(struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		editor.Status
	}{string(v.uri), v.version, b.Status()})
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
