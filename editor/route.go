package editor

import (
	"context"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A route is a shortest way to a statement: from here or, if there is none, from
// the start. A thread that stands there must come round again.
//
// It shares nothing with its session, which is free to move during the search.
type route struct {
	target      *lang.Stmt
	here, start *zipper.Machine

	trace     check.Trace
	fromStart bool
}

func (s *Session) newRoute(offset int) (*route, error) {
	thread, l := s.doc.locate(offset)
	if l == nil {
		thread, l = s.doc.firstOnLine(offset)
	}
	if l == nil {
		return nil, refuse("There is no statement there to run to.")
	}
	target := s.at.Locations(thread)[l.Number].Stmt.Leading()
	if target.Kind == lang.Empty {
		return nil, refuse("`skip` takes no visible step. Run to a statement beside it.")
	}
	return &route{target: target, here: s.at.Clone(), start: s.checkpoints[0].Clone()}, nil
}

// firstOnLine lets a cursor in a line's indentation stand for its statement.
func (d *Document) firstOnLine(offset int) (thread int, l *zipper.Loc) {
	for offset = max(offset, 0); offset < len(d.text) && (d.text[offset] == ' ' || d.text[offset] == '\t'); {
		offset++
	}
	return d.locate(offset)
}

func (r *route) search(ctx context.Context, limits check.Limits) error {
	trace, found, stop := check.Reach(ctx, r.here, r.target, limits)
	if !found && stop == "" {
		r.fromStart = true
		trace, found, stop = check.Reach(ctx, r.start, r.target, limits)
	}
	r.trace = trace
	switch statement := prose.Code(label(r.target)); {
	case found, stop == "" && r.start.At(0).Loc.Stmt == r.target:
		return nil
	case stop == "":
		return refuse("No run reaches %s.", statement)
	default:
		return refuse("The search ended before it found a way to %s. A larger budget may find one.", statement)
	}
}

func (s *Session) travel(ctx context.Context, r *route) error {
	if !r.fromStart {
		return s.load(ctx, r.trace)
	}
	t := newTimeline(s.at.Program())
	if err := t.load(ctx, r.trace); err != nil {
		return err
	}
	s.timeline = t
	return nil
}
