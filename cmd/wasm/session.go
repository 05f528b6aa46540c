//go:build js && wasm

package main

import (
	"context"
	"fmt"

	"zipperlang/editor"
)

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
