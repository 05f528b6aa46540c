package stepping

import (
	"context"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Route is a shortest way to a statement: from here or, if there is none, from
// the start. A thread that stands there must come round again.
//
// It shares nothing with its session, which is free to move during the search.
type Route struct {
	target      *lang.Stmt
	here, start *zipper.Machine

	trace     check.Trace
	fromStart bool
}

// NewRoute returns a route to the statement with that number in a thread, yet to be searched for.
func (s *Session) NewRoute(thread, number int) (*Route, error) {
	target := s.at.Locations(thread)[number].Stmt.Leading()
	if target.Kind == lang.Empty {
		return nil, wording.Refuse("`skip` takes no visible step. Run to a statement beside it.")
	}
	return &Route{target: target, here: s.at.Clone(), start: s.checkpoints[0].Clone()}, nil
}

// Search looks for the way.
func (r *Route) Search(ctx context.Context, limits check.Limits) error {
	trace, found, stop := check.Reach(ctx, r.here, r.target, limits)
	if !found && stop == "" {
		r.fromStart = true
		trace, found, stop = check.Reach(ctx, r.start, r.target, limits)
	}
	r.trace = trace
	switch statement := prose.Code(wording.Label(r.target)); {
	case found, stop == "" && r.start.At(0).Loc.Stmt == r.target:
		return nil
	case stop == "":
		return wording.Refuse("No run reaches %s.", statement)
	default:
		return wording.Refuse("The search ended before it found a way to %s. A larger budget may find one.", statement)
	}
}

// Travel takes a route that has been found, and that starts where s still stands.
func (s *Session) Travel(ctx context.Context, r *Route) error {
	if r.fromStart {
		return s.Replay(ctx, r.trace)
	}
	return s.load(ctx, r.trace)
}
