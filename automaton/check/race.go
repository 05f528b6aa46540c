package check

// After this many states, stubborn sets must have left out a third of the moves.
const partialOrderTrial = 1 << 11

// gainsLittle is the reason to give up stubborn sets for good.
const gainsLittle Stop = "gains-little"

// race searches with stubborn sets, unless pruned is nil or they gain little.
//
// If the states have no end, such a search can put off the one thread that
// fails. So the search of whole goes along, and takes over at a limit.
func (p *plan) race(pruned, whole *network) (*explorer, Stop) {
	for pruned != nil {
		e, stop := p.runSideBySide(pruned, whole)
		if stop != gainsLittle && !isLimit(stop) {
			return e, stop
		}
		if p.dropAll(); stop == gainsLittle {
			break
		}
		e = p.show(p.newExplorer(whole))
		if stop = p.advance(e); !isLimit(stop) {
			return e, stop
		}
		for reached := p.limits; p.limits == reached; {
			p.wait(stop)
		}
		p.drop(e)
	}
	e := p.show(p.newExplorer(whole))
	return e, p.finish(e)
}

// runSideBySide returns the explorer that ends first, or the reason why that of pruned cannot.
func (p *plan) runSideBySide(pruned, whole *network) (*explorer, Stop) {
	share := 16
	if len(pruned.symmetric) < len(whole.symmetric) {
		share = 1 // nothing tells which of the two reductions gains more
	}
	e, companion := p.show(p.newExplorer(pruned)), p.newExplorer(whole)
	for quota := partialOrderTrial; ; {
		e.quota.states = quota
		switch stop := p.advance(e); {
		case !isLimit(stop):
			return e, stop
		case quota == partialOrderTrial && 3*e.pruned < e.possible:
			return e, gainsLittle
		case stop == MemoryLimit && companion != nil:
			p.drop(companion) // its memory may be just what e lacks
			companion = nil
			continue
		case stop == MemoryLimit || quota >= p.limits.states:
			return e, stop
		}
		if companion != nil {
			companion.quota.states = quota / share
			if stop := p.advance(companion); !isLimit(stop) {
				return companion, stop
			}
		}
		quota = min(2*quota, mostStates)
	}
}
