// Package zone holds sets of clock values as difference-bound matrices.
//
// A zone over the clocks 1 to n-1 bounds each difference x[i] - x[j] from above,
// where x[0] is always 0. So "2 <= x[1] <= 5" is the two bounds x[0] - x[1] <= -2
// and x[1] - x[0] <= 5. Time passes in whole units, so no bound is strict: the
// opposite of x <= k is x >= k+1. The operations map whole points to whole
// points, since a matrix with whole bounds has only whole corners.
//
// A zone is kept closed, with each bound as tight as the others imply, and is never empty.
package zone

import "math"

// Unbounded is the bound of a difference that has none. The sum of two bounds does not overflow.
const Unbounded = math.MaxInt64 / 4

// A Zone is a matrix. Copies of one share its bounds.
type Zone struct {
	n      int
	bounds []int64
}

// Point returns the zone in which clock i has the value values[i]. The first must be 0.
func Point(values []int64) Zone {
	z := Zone{len(values), make([]int64, len(values)*len(values))}
	for i, x := range values {
		for j, y := range values {
			z.bounds[i*z.n+j] = x - y
		}
	}
	return z
}

// Size returns the number of bounds.
func (z Zone) Size() int { return len(z.bounds) }

// Set makes z a copy of other.
func (z *Zone) Set(other Zone) { z.n, z.bounds = other.n, append(z.bounds[:0], other.bounds...) }

func (z Zone) row(i int) []int64 { return z.bounds[i*z.n:][:z.n] }

// Least returns the least value of a clock.
func (z Zone) Least(clock int) int64 { return -z.bounds[clock] }

// Most returns the greatest value of a clock, or Unbounded.
func (z Zone) Most(clock int) int64 { return z.bounds[clock*z.n] }

// Permits reports whether a clock can lie in least..most.
func (z Zone) Permits(clock int, least, most int64) bool {
	return max(least, z.Least(clock)) <= min(most, z.Most(clock))
}

// Restrict keeps the points at which a clock lies in least..most. If there are none it reports false and changes nothing.
func (z Zone) Restrict(clock int, least, most int64) bool {
	if !z.Permits(clock, least, most) {
		return false
	}
	z.tighten(0, clock, -least)
	z.tighten(clock, 0, most)
	return true
}

func (z Zone) tighten(a, b int, bound int64) {
	if bound >= z.bounds[a*z.n+b] {
		return
	}
	for i := range z.n {
		if toA := z.bounds[i*z.n+a]; toA != Unbounded && toA+bound < z.bounds[i*z.n+b] {
			relax(z.row(i), z.row(b), toA+bound)
		}
	}
}

// relax lowers the bounds of row to those by way of another clock, which is at the given distance.
func relax(row, via []int64, distance int64) {
	for j, onward := range via[:len(row)] {
		if onward != Unbounded {
			row[j] = min(row[j], distance+onward)
		}
	}
}

// Reset sets a clock to 0.
func (z Zone) Reset(clock int) {
	copy(z.row(clock), z.row(0))
	for i := range z.n {
		z.bounds[i*z.n+clock] = z.bounds[i*z.n]
	}
	z.bounds[clock*z.n+clock] = 0
}

// Elapse adds all that time leads to while each clock stays within its limit, which z must keep already.
func (z Zone) Elapse(limits []int64) {
	for i := 1; i < z.n; i++ {
		most, row := int64(Unbounded), z.row(i)
		for j := 1; j < z.n; j++ {
			if row[j] != Unbounded && limits[j] != Unbounded {
				most = min(most, row[j]+limits[j])
			}
		}
		row[0] = most
	}
}

// Includes reports whether every point of other is in z.
func (z Zone) Includes(other Zone) bool {
	for i, bound := range other.bounds[:len(z.bounds)] {
		if bound > z.bounds[i] {
			return false
		}
	}
	return true
}

// Permute makes z the zone in which clock i is what clock origin[i] is in other.
func (z *Zone) Permute(other Zone, origin []int) {
	z.Set(other)
	for i, fromRow := range origin {
		row, source := z.row(i), other.row(fromRow)
		for j, from := range origin {
			row[j] = source[from]
		}
	}
}

// Age orders clocks by how long they have run, and does not depend on how the others are numbered.
func (z Zone) Age(clock int) (age int64) {
	const far = 1 << 40
	for j, ahead := range z.row(clock) {
		age += 3*min(ahead, far) - 2*min(z.bounds[j*z.n+clock], far)
	}
	return age
}

// AreTwins reports whether swapping two clocks leaves z as it is.
func (z Zone) AreTwins(a, b int) bool {
	for j := range z.n {
		if j != a && j != b && (z.bounds[a*z.n+j] != z.bounds[b*z.n+j] || z.bounds[j*z.n+a] != z.bounds[j*z.n+b]) {
			return false
		}
	}
	return z.bounds[a*z.n+b] == z.bounds[b*z.n+a]
}
