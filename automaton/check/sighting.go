package check

import "zipperlang/lang"

type findingKey struct {
	kind Kind
	stmt *lang.Stmt
}

// arrival is the kind of sighting that ends a search by [Reach].
const arrival Kind = "arrival"

// A sighting is a finding before it has a trace and words.
type sighting struct {
	findingKey
	// The fault shows after the steps of move, of which there may be none, from state.
	state  stateID
	move   move
	thread int
	// successors counts those that its chunk had made before it.
	successors int

	message string     // of a NullResult
	sides   *[2]access // of a Conflict, the blamed one first
	finding *Finding   // once explained
}

// A notebook takes the sightings of one chunk. A nil notebook wants none.
type notebook struct {
	chunk    *chunk
	state    stateID
	warnings bool
	// earlier is the explorer's, and does not change while workers run.
	earlier map[findingKey]*sighting
	noted   map[findingKey]bool
}

func (n *notebook) wants(kind Kind, stmt *lang.Stmt) bool {
	key := findingKey{kind, stmt}
	return n != nil && (n.warnings || kind.Severity() == Error) && n.earlier[key] == nil && !n.noted[key]
}

func (n *notebook) add(s sighting) {
	s.state, s.successors = n.state, len(n.chunk.successors)
	n.noted[s.findingKey] = true
	n.chunk.sightings = append(n.chunk.sightings, s)
}

// fault notes a step that fails, or the first blocked statement of a deadlock.
func (n *notebook) fault(status status, stmt *lang.Stmt, thread int) {
	kind := [...]Kind{blocked: Deadlock, assertionFailed: Assertion, stuck: Stuck}[status]
	if n.wants(kind, stmt) {
		n.add(sighting{findingKey: findingKey{kind, stmt}, thread: thread})
	}
}
