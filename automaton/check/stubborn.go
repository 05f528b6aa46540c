package check

// Reduction: move only the threads of a stubborn set.
//
// A set of threads is stubborn in a state if, for as long as only the others
// move, none of them writes a cell that the next step of a member reads, or uses
// one that such a step writes; a member that cannot move only reads. Then no run
// of the others enables, disables or changes a member's step, and each such step
// commutes with that whole run. So a run that has a member's step can be
// reordered to begin with it, and a run that has none is still possible after
// one. The search takes the set with the fewest threads that can move, and at least one.
//
//   - A run to a deadlock or to an outcome has a step of each member that can
//     move, so it is reordered, step by step, into the stored states.
//   - A failing step, a null-result and a statement that is reached depend on one
//     thread's node and on what it reads. Each thread is tried in each stored
//     state, and the run that leads to one stays possible until it has been
//     taken, provided that no thread is put off for ever (ignoring.go).
//   - The two steps of a conflict use the same cell, so neither thread moves on
//     while the other could still come.
//   - A step that an invariant can notice counts as writing one extra cell. Such
//     steps keep their order, so the invariants see the same values.
//   - The same steps stay possible from a stored state as in the whole graph, so
//     terminal components have the same steps. That keeps endless-loop and endless-wait.
//
// What the others may yet use comes from their flow graphs (dependence.go).
// Fairness and the passing of time depend on all threads at once, so a program
// with a progress, a property or a clock is searched without this reduction.

// stubbornSets is a stepper's room for finding them.
type stubbornSets struct {
	// needs holds, by thread of known, the threads that must be in a set with it.
	needs          []threadSet
	known, movable threadSet
	skipped        threadSet
	// possible and pruned count, over all states, the threads that could move and those that were left out.
	possible, pruned int
}

// outsideStubbornSet tries every thread, and returns those that need not move, or nil.
func (s *stepper) outsideStubbornSet(running []thread, c *cursor) *threadSet {
	sets := &s.stubborn
	members := s.stubbornSet(running, c)
	if sets.movable.first() < 0 {
		return nil // it may be a deadlock
	}
	c.moved = true
	if c.thread == 0 && c.option == 0 {
		left := sets.movable.without(members)
		sets.possible, sets.pruned = sets.possible+sets.movable.count(), sets.pruned+left.count()
	}
	sets.skipped = threadSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}.without(members)
	return &sets.skipped
}

// stubbornSet returns the members that can move, and leaves all threads that can in s.stubborn.movable.
func (s *stepper) stubbornSet(running []thread, c *cursor) (best threadSet) {
	sets := &s.stubborn
	if sets.needs == nil {
		sets.needs = make([]threadSet, len(s.nodes))
	}
	sets.known, sets.movable = threadSet{}, threadSet{}
	for i := range running {
		if t := &running[i]; s.node(t) != finished {
			p := s.probe(t, nil)
			if c.failed = c.failed || p.fails; p.moves {
				sets.movable.add(t.index)
			}
		}
	}
	if c.seed > 0 {
		best, _ = s.closure(c.seed-1, threadSet{})
		return best
	}
	// A set that takes in a thread already tried is no smaller than that thread's.
	var tried threadSet
	best = sets.movable
	for i, fewest := 0, best.count(); i < len(running) && fewest > 1; i++ {
		seed := running[(c.favourite+i)%len(running)].index
		if !sets.movable.has(seed) {
			continue
		}
		if members, isNew := s.closure(seed, tried); isNew && members.count() < fewest {
			best, fewest = members, members.count()
		}
		tried.add(seed)
	}
	return best
}

// closure returns the movable threads of the least stubborn set with seed. It gives up if that takes in one of avoided.
func (s *stepper) closure(seed int, avoided threadSet) (movable threadSet, ok bool) {
	var members, done threadSet
	members.add(seed)
	for next := seed; next >= 0; {
		s.work++
		done.add(next)
		if members = members.or(s.needs(&s.net.threads[next])); members.and(avoided) != (threadSet{}) {
			return movable, false
		}
		pending := members.without(done)
		next = pending.first()
	}
	return members.and(s.stubborn.movable), true
}

// needs returns the threads that could interfere with a thread's next step.
func (s *stepper) needs(t *thread) threadSet {
	sets := &s.stubborn
	if sets.known.has(t.index) {
		return sets.needs[t.index]
	}
	var needs threadSet
	moves := sets.movable.has(t.index)
	for _, use := range s.net.dependence.steps[t.index][s.node(t)] {
		s.work += len(use.cell.users)
		for i := range use.cell.users {
			if other := &use.cell.users[i]; other.thread != t.index && !needs.has(other.thread) && s.mayTouch(other, use.writes && moves) {
				needs.add(other.thread)
			}
		}
	}
	sets.known.add(t.index)
	sets.needs[t.index] = needs
	return needs
}

// mayTouch reports whether a thread could be the first to write a cell or, if reads matter, to use it at all.
func (s *stepper) mayTouch(u *cellUser, readsMatter bool) bool {
	t := &s.net.threads[u.thread]
	ahead, mask := u.ahead[s.node(t)], mayWrite
	if readsMatter {
		mask |= mayRead
	}
	if ahead&mask == 0 || ahead>>ungated&mask != 0 {
		return ahead&mask != 0
	}
	for _, gate := range u.gates {
		if holds, isBool := t.Eval(gate, s.values).Bool(); holds || !isBool {
			return true
		}
	}
	return false
}
