package check

import "zipperlang/automaton/internal/lowered"

// A wideChoice is an "any in a..b" with more values than widestFoldedChoice.
//
// A breadth-first search stores all its values before it looks at any, and may
// never get further. So a search of its own first tries a few: those at the two
// ends and in the middle. What that finds is real; it establishes nothing else.
type wideChoice struct {
	edge       *lowered.Edge
	low, count int64
}

const sampledStates = 1 << 15

// sample reports whether it found the error that ends the check.
func (p *plan) sample() bool {
	net := p.reduce(newObserved(p.plain))
	net.samples = true
	e := p.newExplorer(net)
	defer p.drop(e)
	e.quota.states = sampledStates
	stop := e.run()
	for stop == madeError {
		stop = e.run()
	}
	return stop == FirstError
}

// nextOption returns the option to try after another, or count.
func (net *network) nextOption(option, count int64) int64 {
	const run = 3
	if option++; !net.samples || count <= widestFoldedChoice {
		return option
	}
	switch middle := count/2 - run/2; option {
	case run:
		return middle
	case middle + run:
		return count - run
	default:
		return option
	}
}
