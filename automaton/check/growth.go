package check

import "math"

type interval struct{ low, high int64 }

func (i interval) width() int64 { return i.high - i.low }

// growth names the variable whose range was still widening most when the search
// stopped. It compares a sample of the early states with a sample of them all.
func (e *explorer) growth() *Growth {
	const (
		sampleSize = 256
		// A narrower range is more likely an index or a round that the search has yet to finish.
		narrowest = 16
	)
	count := e.store.count
	ranges := make([]interval, len(e.spare.values))
	for slot := range ranges {
		ranges[slot] = interval{math.MaxInt32, math.MinInt32}
	}
	e.widen(ranges, 0, min(sampleSize, count/2), 1)
	e.widen(ranges, 0, count/2, max(1, count/2/sampleSize))
	early := append([]interval(nil), ranges...)
	e.widen(ranges, count/2, count, max(1, count/2/sampleSize))
	e.widen(ranges, max(0, count-sampleSize), count, 1)
	var growth *Growth
	var most int64
	for slot, r := range ranges {
		gained := r.width() - max(0, early[slot].width())
		if r.width() >= narrowest && gained > most && gained > r.width()/16 {
			growth, most = &Growth{e.net.start.Program().SlotName(slot), int32(r.low), int32(r.high)}, gained
		}
	}
	return growth
}

func (e *explorer) widen(ranges []interval, from, to, stride int) {
	for state := from; state < to; state += stride {
		e.spare.load(e.store.vector(stateID(state)))
		for _, owner := range e.layout.owners {
			if slot := int(owner.cell); slot < len(ranges) {
				if n, isInt := e.spare.values[slot].Int(); isInt {
					ranges[slot] = interval{min(ranges[slot].low, int64(n)), max(ranges[slot].high, int64(n))}
				}
			}
		}
	}
}
