package check

import (
	"zipperlang/automaton/internal/task"
	"zipperlang/zipper"
)

// An explorer holds its states to the limit on memory by itself. This file holds
// to it what grows with the program instead.

// negligibleBytes are never waited for, so that they cannot cost a search that only just fits its verdict.
const negligibleBytes = 2 << 20

// awaitRoom returns once more bytes fit.
func (p *plan) awaitRoom(bytes int64) {
	for bytes > negligibleBytes && p.memory()+bytes > p.limits.memory {
		p.wait(MemoryLimit)
	}
}

// startMachine returns the configuration that traces start from, once there is room for its locations.
func (e *explorer) startMachine() *zipper.Machine {
	if !e.hasMachine && e.net.goal == nil { // Reach is given its machine
		locations := 0
		for _, f := range e.net.families {
			for range f.members[0].Body.All() {
				locations++
			}
		}
		if bytes := task.SizeOf[zipper.Loc](locations) + task.SizeOf[*zipper.Loc](locations); bytes > negligibleBytes {
			e.meter.Reserve(bytes)
		}
		e.hasMachine = true
	}
	return e.net.start()
}
