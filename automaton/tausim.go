package automaton

// TauSim decides the paper's tau_sim: whether m2 can follow every path of m1,
// answering each edge with one that has the same action or, if the edge is
// silent, by staying where it is.
//
// It assumes that each pair of nodes that such answers lead to is related, then
// strikes out the pairs in which m1 has an edge with no answer left. What
// remains is the greatest simulation on those pairs. Time and memory follow the
// number of pairs and answers, at worst the product of the automata's sizes.
func TauSim[N1, N2, A comparable](m1 *Automaton[N1, A], m2 *Automaton[N2, A]) bool {
	type pair struct {
		s1 N1
		s2 N2
	}
	type departure struct {
		source N2
		action A
	}
	out1, dests2 := m1.edgesBySource(), map[departure][]N2{}
	for _, e := range m2.Edges {
		d := departure{e.Source, e.Action}
		dests2[d] = append(dests2[d], e.Dest)
	}

	pairs := []pair{{m1.Init, m2.Init}}
	positions := map[pair]*position{pairs[0]: {}}
	var lost []*position
	for i := 0; i < len(pairs); i++ {
		p := pairs[i]
		for _, e := range out1[p.s1] {
			c := &challenge{at: positions[p]}
			answerWith := func(s2 N2) {
				next := pair{e.Dest, s2}
				if positions[next] == nil {
					positions[next], pairs = &position{}, append(pairs, next)
				}
				positions[next].answers = append(positions[next].answers, c)
				c.answersLeft++
			}
			if e.IsSilent() {
				answerWith(p.s2)
			}
			for _, dest := range dests2[departure{p.s2, e.Action}] {
				answerWith(dest)
			}
			if c.answersLeft == 0 {
				lost = append(lost, c.at)
			}
		}
	}
	strikeOut(lost)
	return !positions[pairs[0]].struckOut
}

// A position is a pair of nodes that may be related.
type position struct {
	answers   []*challenge // those that m2 can answer by coming here
	struckOut bool
}

// A challenge is an edge of m1 that m2 must answer at a position.
type challenge struct {
	at          *position
	answersLeft int
}

// strikeOut removes the lost positions, and those that this leaves without an answer.
func strikeOut(lost []*position) {
	for len(lost) > 0 {
		p := lost[len(lost)-1]
		lost = lost[:len(lost)-1]
		if p.struckOut {
			continue
		}
		p.struckOut = true
		for _, c := range p.answers {
			if c.answersLeft--; c.answersLeft == 0 {
				lost = append(lost, c.at)
			}
		}
	}
}
