package zone

// Untested is the threshold of a clock that nothing compares in that direction.
const Untested = -1

// Thresholds hold, by clock, the greatest k of any test to come of the form x >= k (Lower) and x <= k (Upper).
type Thresholds struct{ Lower, Upper []int64 }

// Extrapolate widens z by points that no test can tell from those that it has,
// so that a search meets finitely many zones.
//
// This is the Extra+LU of Behrmann, Bouyer, Larsen and Pelánek. A point that it
// adds can take no step that some old point cannot: beyond Lower a greater
// value passes no more tests, and beyond Upper a smaller one passes no more.
func (z Zone) Extrapolate(t Thresholds) {
	floors, widened := z.row(0), false
	for i := 1; i < z.n; i++ {
		row, isPast := z.row(i), -floors[i] > t.Lower[i]
		for j, bound := range row {
			if j != i && bound != Unbounded && (isPast || bound > t.Lower[i] || j > 0 && -floors[j] > t.Upper[j]) {
				row[j], widened = Unbounded, true
			}
		}
	}
	for j := 1; j < z.n; j++ {
		if -floors[j] > t.Upper[j]+1 {
			floors[j], widened = -(t.Upper[j] + 1), true
		}
	}
	if widened {
		z.close(t)
	}
}

// close is Floyd and Warshall's algorithm. A clock without a lower test has
// lost its whole row, so no path goes through it.
func (z Zone) close(t Thresholds) {
	for k := range z.n {
		if k > 0 && t.Lower[k] == Untested {
			continue
		}
		via := z.row(k)
		for i := range z.n {
			if toK := z.bounds[i*z.n+k]; i != k && toK != Unbounded {
				relax(z.row(i), via, toK)
			}
		}
	}
}
