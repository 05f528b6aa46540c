//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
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

func (p *program) callSession(method string, r *request) (any, error) {
	session, err := p.buffer.Session()
	if err != nil {
		return nil, err
	}
	switch method {
	case "position":
		return session.Position(), nil
	case "tree":
		return session.Tree(r.Thread, r.MaxNodes)
	case "trace":
		return session.Trace(r.MaxRows), nil
	case "chart":
		return session.Chart(), nil
	case "states":
		return session.States(editor.StatesRequest{MaxNodes: r.MaxNodes, Expand: r.Expand})
	case "bookmark":
		return session.Bookmark(), nil
	case "randomMove":
		return session.RandomPick(r.Seed), nil
	default:
		return nil, p.move(session, method, r)
	}
}

func (p *program) move(session *editor.Session, method string, r *request) error {
	pick, err := r.pick()
	if err != nil {
		return err
	}
	switch ctx := context.Background(); method {
	case "step":
		return session.Step(pick)
	case "next":
		return session.Next(pick)
	case "previous":
		return session.Previous()
	case "switchThread":
		return session.SwitchThread(r.Thread)
	case "passTime":
		return session.PassTime(r.Units)
	case "continue":
		_, err := session.Continue(ctx, pick)
		return err
	case "back":
		return session.Back()
	case "reset":
		session.Reset()
		return nil
	case "goTo":
		session.GoTo(r.Steps)
		return nil
	case "goToVisible":
		session.GoToVisible(r.Steps)
		return nil
	case "goToState":
		return session.GoToState(ctx, r.ID)
	case "restore":
		return session.Restore(ctx, r.Bookmark)
	case "replay":
		if p.report == nil || r.Finding < 0 || r.Finding >= len(p.report.Findings) {
			return fmt.Errorf("the last check of this text has no finding %d", r.Finding)
		}
		return session.Replay(ctx, &p.report.Findings[r.Finding])
	case "replayOutcome":
		if p.report == nil || r.Outcome < 0 || r.Outcome >= len(p.report.Outcomes) {
			return fmt.Errorf("the last check of this text has no outcome %d", r.Outcome)
		}
		return session.ReplayOutcome(ctx, &p.report.Outcomes[r.Outcome])
	default:
		return fmt.Errorf("there is no method %q", method)
	}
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

func exportAs(doc *editor.Document, r *request) (string, error) {
	if doc.Program() == nil {
		return "", errNotAProgram
	}
	if r.Format != "dot" {
		return doc.Export(r.Format)
	}
	var out strings.Builder
	graphs, err := automaton.Graphs(doc.Program(), r.View, automaton.ClosureOptions{})
	if err == nil {
		err = export.GraphDOT(&out, graphs)
	}
	return out.String(), err
}
