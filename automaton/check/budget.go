package check

import (
	"context"
	"errors"
	"math"
	"time"
)

// room is how much an explorer may store.
type room struct {
	states int
	memory int64
}

func (r room) atMost(other room) room {
	return room{min(r.states, other.states), min(r.memory, other.memory)}
}

func (r room) besides(other *explorer) room { return room{r.states, r.memory - other.memory()} }

// A budget is the limits of one call.
type budget struct {
	room
	ctx               context.Context
	started, deadline time.Time
	progress          func(Progress)
	lastProgress      time.Time
	workSincePoll     int
}

const (
	// State numbers are 32 bits, and the hash table needs some to spare.
	mostStates       = math.MaxInt32 / 2
	workBetweenPolls = 1 << 12
	progressInterval = 200 * time.Millisecond
)

func newBudget(ctx context.Context, limits Limits, progress func(Progress)) *budget {
	now := time.Now()
	b := &budget{room: room{mostStates, DefaultMemory}, ctx: ctx, started: now, progress: progress, lastProgress: now}
	if limits.States > 0 {
		b.states = min(limits.States, mostStates)
	}
	if limits.Memory > 0 {
		b.memory = limits.Memory
	}
	// In WebAssembly a context's timer cannot fire during a search, so its deadline is watched here.
	b.deadline, _ = ctx.Deadline()
	if own := now.Add(limits.Time); limits.Time > 0 && (b.deadline.IsZero() || own.Before(b.deadline)) {
		b.deadline = own
	}
	return b
}

// spend counts work that e has done, and now and then looks at the clock.
func (b *budget) spend(work int, e *explorer) Stop {
	if b.workSincePoll += work; b.workSincePoll < workBetweenPolls {
		return ""
	}
	b.workSincePoll = 0
	now := time.Now()
	if b.progress != nil && now.Sub(b.lastProgress) >= progressInterval {
		b.lastProgress = now
		b.progress(Progress{e.store.count, e.depth, e.memory(), now.Sub(b.started)})
	}
	if stop := b.interruption(); stop != "" || b.deadline.IsZero() || now.Before(b.deadline) {
		return stop
	}
	return TimeLimit
}

func (b *budget) interruption() Stop {
	switch err := b.ctx.Err(); {
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	default:
		return Cancelled
	}
}
