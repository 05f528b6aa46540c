package check

import (
	"cmp"
	"math"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// growth names the cause of a search that has not ended, if one stands out.
func (p *plan) growth() *Growth {
	e := p.shown
	if e == nil || e.count() == 0 || p.explaining {
		return nil
	}
	if w := p.widest; w.count > int64(e.count()/8) {
		return &Growth{w.edge.Target.String(), int32(w.low), int32(w.low + w.count - 1), w.edge.Source}
	}
	return e.growingVariable()
}

// A history is what a sample of the states shows of one slot.
type history struct {
	low, high int64
	// earlyWidth is that of the range in the first half of the states.
	earlyWidth int64
	changes    int
	last       lang.Value
}

// growingVariable names the variable that keeps taking new values. A cell that
// is written once may have a wide range too, but it seldom changes; a copy
// changes as often as its source, but is not computed from itself.
func (e *explorer) growingVariable() *Growth {
	// A narrower range is more likely an index or a round that the search has yet to finish.
	const narrowest, fewestChanges = 16, 8
	const mostCells = 1 << 17 // their histories are not counted against the limit
	cells, count := e.layout.cells[:min(len(e.layout.cells), mostCells)], e.count()
	size := max(8, min(256, (1<<20)/max(1, len(cells))))
	histories := make([]history, len(cells))
	for i := range histories {
		histories[i].low, histories[i].high = math.MaxInt32, math.MinInt32
	}
	w := newWorkspace(e.net, &e.layout)
	sample := func(from, to, stride int) {
		for state := from; state < to; state += stride {
			w.load(e.vector(stateID(state)))
			for i, cell := range cells {
				if int(cell) < e.net.daemonsStopped() {
					histories[i].add(w.values[cell])
				}
			}
		}
	}
	sample(0, min(size, count/2), 1)
	sample(0, count/2, max(1, count/2/size))
	for i := range histories {
		histories[i].earlyWidth = max(0, histories[i].high-histories[i].low)
	}
	sample(count/2, count, max(1, count/2/size))
	sample(max(0, count-size), count, 1)

	var growth *Growth
	var best history
	var bestFeeds int
	feedsItself := e.net.selfFeeding()
	for i, h := range histories {
		width := h.high - h.low
		if width < narrowest || h.changes < fewestChanges || width-h.earlyWidth <= width/16 {
			continue
		}
		symbol := e.program.SlotSymbol(int(cells[i]))
		feeds := feedsItself[symbol.Name]
		if !symbol.Hidden && cmp.Or(cmp.Compare(feeds, bestFeeds), cmp.Compare(h.changes, best.changes)) > 0 {
			growth, best, bestFeeds = &Growth{Variable: e.program.SlotName(int(cells[i])), Min: int32(h.low), Max: int32(h.high)}, h, feeds
		}
	}
	return growth
}

func (h *history) add(v lang.Value) {
	if n, isInt := v.Int(); isInt && v != h.last {
		h.low, h.high, h.changes, h.last = min(h.low, int64(n)), max(h.high, int64(n)), h.changes+1, v
	}
}

// selfFeeding gives 1 to the names of the variables that some step computes from themselves.
func (net *network) selfFeeding() map[string]int {
	const mostEdges = 1 << 14 // this runs at every pause of a search
	feeding := map[string]int{}
	for _, f := range net.families {
		first := f.members[0].Thread
		for _, e := range f.Edges[:min(len(f.Edges), mostEdges)] {
			if e.Op != lowered.Assign && e.Op != lowered.Signal {
				continue
			}
			slot := first.Slot(lowered.SymbolOf(e.Target))
			feeds := e.Op == lowered.Signal
			lowered.Reads(e.Value, func(u lowered.Use) { feeds = feeds || first.Slot(u.Symbol) == slot })
			if feeds {
				feeding[net.Program.SlotSymbol(slot).Name] = 1
			}
		}
	}
	return feeding
}
