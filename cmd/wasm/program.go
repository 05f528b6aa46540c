//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"strings"

	"zipperlang/automaton"
	"zipperlang/automaton/export"
	"zipperlang/editor"
	"zipperlang/zipper"
)

// A program is what a Program of the JavaScript API stands for.
type program struct {
	buffer *editor.Buffer
	search *editor.Check  // nil unless a search of this text was cut short
	report *editor.Report // nil until this text has been checked
}

func newProgram() *program { return &program{buffer: editor.NewBuffer(editor.NewDocument(""))} }

func (p *program) call(method string, r *request) (any, error) {
	doc := p.buffer.Document()
	switch method {
	case "update":
		return nil, p.update(r)
	case "threads":
		return doc.Threads(), nil
	case "parameters":
		return doc.Parameters(), nil
	case "diagnostics":
		return doc.Diagnostics(), nil
	case "hover":
		return p.buffer.Hover(r.Offset), nil
	case "complete":
		return doc.Complete(r.Offset), nil
	case "statementAt":
		return doc.StatementAt(r.Offset), nil
	case "format":
		return doc.Format()
	case "graph":
		return doc.Graph(r.GraphRequest)
	case "export":
		return exportAs(doc, r)
	case "run":
		return run(doc, r)
	case "check":
		return p.check(r)
	default:
		return p.callSession(method, r)
	}
}

func (p *program) update(r *request) error {
	settings, err := r.settings()
	if err != nil {
		return err
	}
	p.buffer.Update(editor.NewDocument(r.Source, settings...))
	p.search, p.report = nil, nil
	return nil
}

func (p *program) check(r *request) (report *editor.Report, err error) {
	if p.report != nil && p.report.Complete {
		return p.report, nil
	}
	if p.search == nil {
		if p.search, err = p.buffer.Document().NewCheck(); err != nil {
			return nil, err
		}
	}
	p.report = p.search.Run(context.Background(), r.limits())
	p.buffer.SetReport(p.report)
	if p.report.Complete {
		p.search = nil
	}
	return p.report, nil
}

var errNotAProgram = errors.New("the program has errors: mend them first")

func run(doc *editor.Document, r *request) (json.RawMessage, error) {
	if doc.Program() == nil {
		return nil, errNotAProgram
	}
	options := zipper.RunOptions{Seed: r.Seed, MaxSteps: r.MaxSteps}
	result := zipper.Run(context.Background(), zipper.NewMachine(doc.Program()), options)
	var out bytes.Buffer
	err := export.RunJSON(&out, result, false)
	return out.Bytes(), err
}

const exportedStates = 1000

func exportAs(doc *editor.Document, r *request) (string, error) {
	if doc.Program() == nil {
		return "", errNotAProgram
	}
	if r.Format != "dot" {
		return doc.Export(r.Format)
	}
	var out strings.Builder
	if r.View == "states" {
		_, _, err := export.States(&out, doc.Program(), "dot", exportedStates)
		return out.String(), err
	}
	graphs, err := automaton.Graphs(doc.Program(), r.View, automaton.ClosureOptions{})
	if err == nil {
		err = export.GraphDOT(&out, graphs)
	}
	return out.String(), err
}
