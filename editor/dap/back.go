package dap

import (
	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/stepping"
)

func (a *adapter) stepBack(arguments protocol.StepBackArguments) (reply, error) {
	r, byRule := a.run, arguments.Granularity == byInstruction
	a.move(func() *halt {
		back := r.Previous
		if byRule {
			back = r.Back
		}
		reason := stepReason
		if back() != nil {
			reason = entryReason
		}
		h := r.standing(r.mover(), reason)
		h.byRule = byRule
		return h
	})
	return reply{}, nil
}

// reverse goes back to the latest point at which a breakpoint is hit, or else to
// the start. A timeline runs only forwards, so it tries ever earlier stretches.
func (a *adapter) reverse(protocol.ReverseContinueArguments) (reply, error) {
	const firstStretch, longestStretch = 1 << 8, 1 << 18
	r := a.run
	origin := r.Now().Steps
	end, stretch := origin, int64(firstStretch)
	a.move(func() *halt {
		if end == 0 || a.breakpoints.isEmpty() {
			h := r.rewind()
			if hit := a.breakpoints.hitAtStart(r); hit != nil && r.Now().Steps < origin {
				return hit
			}
			return h
		}
		start := max(end-stretch, 0)
		var latest *halt
		var latestAt int64
		for r.GoTo(start); r.Now().Steps < end && r.HasFuture(); r.printed = nil {
			if hit := a.breakpoints.hit(r, r.follow()); hit != nil && r.Now().Steps < origin {
				latest, latestAt = hit, r.Now().Steps
			}
		}
		if latest != nil {
			r.GoTo(latestAt)
		}
		end, stretch = start, min(2*stretch, longestStretch)
		return latest
	})
	return reply{}, nil
}

type restoreArguments struct {
	Bookmark bookmark `json:"bookmark"`
	Thread   string   `json:"thread"`
}

// restore lets an editor that has moved the run by other means bring the debugger along.
func (a *adapter) restore(arguments restoreArguments) (reply, error) {
	r := a.run
	if err := r.Restore(a.ctx, stepping.Bookmark(arguments.Bookmark)); err != nil {
		return reply{}, err
	}
	thread, err := stepping.ThreadIndex(r.program, arguments.Thread)
	if err != nil {
		thread = r.mover()
	}
	a.move(func() *halt { return r.standing(thread, stepReason) })
	return reply{}, nil
}
