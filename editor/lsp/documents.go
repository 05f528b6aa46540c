package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"zipperlang/editor"
)

// A snapshot is one version of an open document, and may leave the loop.
type snapshot struct {
	client  *capabilities
	uri     uri.URI // as the client wrote it
	version int32
	text    *text
	doc     *editor.Document
}

// A document is what the server keeps from didOpen to didClose.
type document struct {
	snapshot
	buffer *editor.Buffer
	// owed is what the client has yet to hear of.
	owed change

	budget budget
	// unconfigured is set while the client is first asked for the budget.
	unconfigured bool
	// search is nil once the search has ended.
	search *search

	// commands wait for their turn, while travelling is under way or the search has nothing to replay yet.
	commands   []*command
	travelling *command
}

// A change is a set of reasons to tell the client about a document.
type change int

const (
	opened change = 1 << iota
	edited
	searched
	moved
)

type syncParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Range *span  `json:"range"`
		Text  string `json:"text"`
	} `json:"contentChanges"`
}

func (s *server) decodeSync(params []byte) (p syncParams, d *document, err error) {
	if err = decode(params, &p); err == nil && p.TextDocument.URI == "" {
		err = errors.New("textDocument.uri is missing")
	}
	return p, s.documents[p.TextDocument.URI], err
}

func (s *server) didOpen(params []byte) error {
	p, old, err := s.decodeSync(params)
	if err != nil {
		return err
	}
	if old != nil {
		s.drop(old)
	}
	item := p.TextDocument
	d := &document{owed: opened, budget: s.budget, unconfigured: s.client.Workspace.Configuration}
	d.snapshot = snapshot{&s.client, uri.URI(item.URI), item.Version, newText(item.Text, s.client.countsBytes()), editor.NewDocument(item.Text)}
	d.buffer = editor.NewBuffer(d.doc)
	s.documents[item.URI] = d
	if d.unconfigured {
		s.pullSettings(d)
	}
	return nil
}

// didChange only edits the text. Analysis waits for publish, which comes before the next message of any other kind.
func (s *server) didChange(params []byte) error {
	p, d, err := s.decodeSync(params)
	if err != nil {
		return err
	}
	if d == nil {
		s.log(protocol.MessageTypeWarning, "zls ignored a change to "+p.TextDocument.URI+", which is not open")
		return nil
	}
	d.interrupt()
	for _, change := range p.ContentChanges {
		if change.Range == nil {
			d.text = newText(change.Text, d.text.utf8)
		} else {
			d.text = d.text.replace(d.text.span(*change.Range), change.Text)
		}
	}
	d.version = p.TextDocument.Version
	d.doc = editor.NewDocument(d.text.content)
	d.owed |= edited
	return nil
}

func (s *server) didClose(params []byte) error {
	_, d, err := s.decodeSync(params)
	if err == nil && d != nil {
		s.drop(d)
		s.notify(publishDiagnosticsMethod, &protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	}
	return err
}

// interrupt ends the searches of the present text.
func (d *document) interrupt() {
	d.stopSearch()
	if d.travelling != nil {
		d.travelling.cancel(context.Canceled)
	}
}

func (s *server) drop(d *document) {
	d.interrupt()
	delete(s.documents, string(d.uri))
	for _, c := range d.commands {
		s.respond(c.request, nil, protocol.ErrContentModified)
	}
	d.commands = nil
}

func (s *server) isOpen(d *document) bool { return s.documents[string(d.uri)] == d }
