package dap

// turns schedules the threads of a run that nobody steers.
//
// A timeline stores each move but the usual one, which is the first choice of
// the thread that moved last. So a thread keeps its turn while it can move, but
// not for ever, or one that spins would shut out the one that it waits for. Each
// turn also takes another way at its first choice. A turn lasts a fixed share of
// the run so far, so what is stored grows with the logarithm of the run's length.
type turns struct {
	run *run
	// first is the thread whose turn is about to begin, or -1.
	first int
	// until is the number of rules at which the turn ends, and count that of the turns that have ended so.
	until, count int64
	hasVaried    bool
}

const (
	shortestTurn = 100
	turnsPerRun  = 256
)

func newTurns(r *run, thread int) *turns {
	return &turns{run: r, first: thread, until: r.Now().Steps + shortestTurn}
}

// next returns the thread to move, and its choice.
func (t *turns) next() (thread int, choice int64) {
	c, threads := t.run.Now(), int64(len(t.run.program.Threads))
	if c.Steps >= t.until {
		t.count++
		t.first, t.hasVaried = int(t.count%threads), false
		t.until = c.Steps + shortestTurn + c.Steps/turnsPerRun
	}
	usual, _ := t.run.Ahead()
	if thread = usual.Thread; t.first >= 0 && c.CanMove(t.first) {
		thread = t.first
	}
	t.first = -1
	if round := t.count / threads; round > 0 && !t.hasVaried && c.HasValueChoice(thread) {
		t.hasVaried = true
		choice = round % c.Choices(thread).Count
	}
	return thread, choice
}
