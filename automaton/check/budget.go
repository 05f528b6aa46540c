package check

import (
	"context"
	"errors"
	"math"
	"time"
)

// room is how much a search may store.
type room struct {
	states int
	memory int64
}

// State numbers are 32 bits, and the hash table needs some to spare.
const mostStates = math.MaxInt32 / 2

var unlimited = room{mostStates, math.MaxInt64}

func (r room) atMost(other room) room {
	return room{min(r.states, other.states), min(r.memory, other.memory)}
}

func (l Limits) room() room {
	r := room{mostStates, DefaultMemory}
	if l.States > 0 {
		r.states = min(l.States, mostStates)
	}
	if l.Memory > 0 {
		r.memory = l.Memory
	}
	return r
}

// A timer watches the time of one call.
type timer struct {
	ctx               context.Context
	started, deadline time.Time
}

func newTimer(ctx context.Context, limit time.Duration) timer {
	t := timer{ctx: ctx, started: time.Now()}
	// In WebAssembly a context's timer cannot fire during a search, so its deadline is watched here.
	t.deadline, _ = ctx.Deadline()
	if own := t.started.Add(limit); limit > 0 && (t.deadline.IsZero() || own.Before(t.deadline)) {
		t.deadline = own
	}
	return t
}

// expired returns the reason why the call must end by now, if there is one.
func (t timer) expired(now time.Time) Stop {
	switch err := t.ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded), err == nil && !t.deadline.IsZero() && !now.Before(t.deadline):
		return TimeLimit
	case err != nil:
		return Cancelled
	default:
		return ""
	}
}
