package editor

import (
	"context"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
)

// This file has the commands that load a run which a search has found.

func (b *Buffer) replay(ctx context.Context, s *Session, c Command) error {
	if b.report == nil {
		return errNothingYet
	}
	var best *Finding
	for i := range b.report.Findings {
		f := &b.report.Findings[i]
		if !f.HasTrace || c.Kind != "" && string(c.Kind) != f.Code {
			continue
		}
		if c.Offset != nil && b.doc.lines().Line(*c.Offset) != b.doc.lines().Line(f.Span.Start) && !f.Span.touches(*c.Offset) {
			continue
		}
		if c.Offset != nil && *c.Offset == f.Span.Start {
			return s.Replay(ctx, f)
		}
		if best == nil || best.Severity != Error && f.Severity == Error {
			best = f
		}
	}
	switch {
	case best != nil:
		return s.Replay(ctx, best)
	case b.report.interim:
		return errNothingYet
	case c.Offset != nil:
		return wording.Refuse("There is no finding to replay on this line.")
	default:
		return wording.Refuse("There is no finding to replay.")
	}
}

func (b *Buffer) replayOutcome(ctx context.Context, s *Session, index int) error {
	switch {
	case b.report == nil:
		return errNothingYet
	case index < 0 || index >= len(b.report.Outcomes):
		return wording.Refuse("The search has found %s, so there is none with the index %d.", prose.Count(len(b.report.Outcomes), "outcome"), index)
	default:
		return s.ReplayOutcome(ctx, &b.report.Outcomes[index])
	}
}

// runTo gives up the lock while it searches, and then makes sure that nothing has moved.
func (b *Buffer) runTo(ctx context.Context, s *Session, c Command, limits check.Limits) error {
	if c.Offset == nil {
		return wording.Refuse("Put the cursor on the statement to run to.")
	}
	thread, l := s.doc.locate(*c.Offset)
	if l == nil {
		thread, l = s.doc.firstOnLine(*c.Offset)
	}
	if l == nil {
		return wording.Refuse("There is no statement there to run to.")
	}
	r, err := s.run.NewRoute(thread, l.Number)
	if err != nil {
		return err
	}
	doc, session, at, steps := b.doc, b.session, s.now(), s.now().Steps
	err = func() error {
		b.mutex.Unlock()
		defer b.mutex.Lock()
		return r.Search(ctx, limits)
	}()
	switch {
	case b.doc != doc:
		return wording.Refuse("The program changed while a way was being sought.")
	case b.session != session || s.now() != at || at.Steps != steps:
		return wording.Refuse("The position changed while a way was being sought.")
	case ctx.Err() != nil:
		return errInterrupted
	case err != nil:
		return err
	default:
		return s.run.Travel(ctx, r)
	}
}
