package check

import (
	"maps"
	"slices"

	"zipperlang/automaton/check/internal/temporal"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

const (
	// Up to here no reduction is tried, so that the count of a classroom
	// program's states is the one on the whiteboard.
	plainFirstStates = 1_000
	plainFirstMemory = 8 << 20
	// Traces are shortest if the plain state space is no larger than this.
	shortestTraceStates = 1 << 17
)

// A plan is one check from beginning to end. It runs as a task, so it is
// written as if nothing interrupted it, and its fields can be read at any pause.
//
//  1. Search plainly, which settles a small program.
//  2. Search under the reductions that apply.
//  3. Judge starvation and the properties.
//  4. Search plainly for shorter traces: at the first error or, if there are
//     only warnings, once the verdict stands. So this never costs a verdict.
type plan struct {
	program *lang.Program
	options Options
	// plainFirst is the number of states of the first stage.
	plainFirst int
	meter      *task.Meter
	// limits are those of the current call, and waitsFor the one that the plan has reached, if any.
	limits   room
	waitsFor Stop
	// explaining is set while a violation is being given its trace.
	explaining bool

	plain *network
	// hasMachine is set once the start of all traces is counted.
	hasMachine bool
	// explorers holds those that take memory.
	explorers []*explorer
	// shown is the explorer whose states are reported. Once that is dropped, its figures are in summary.
	shown   *explorer
	summary Result
	widest  wideChoice

	lines    *lang.Lines
	slips    []Finding
	findings map[findingKey]Finding
	// nearest marks the findings whose traces are known to be shortest.
	nearest                map[findingKey]bool
	hasError, hasShortened bool
	judge                  *temporal.Judge
	// hasSearched is set once every state is visited, and isComplete once every claim is judged too.
	hasSearched, isComplete bool
	// stop is the final reason why the check is not complete.
	stop Stop
}

func newPlan(program *lang.Program, options Options) *plan {
	return &plan{
		program: program, options: options, plainFirst: plainFirstStates,
		findings: map[findingKey]Finding{}, nearest: map[findingKey]bool{},
		judge: &temporal.Judge{Claims: temporal.Claims(program), All: options.All, Warnings: !options.ErrorsOnly},
	}
}

func (p *plan) run() {
	p.plain = newNetwork(p.program, p.meter)
	e := p.show(p.newExplorer(p.plain))
	if p.options.Plain {
		p.conclude(e, p.finish(e))
		return
	}
	e.quota = room{p.plainFirst, e.memory() + plainFirstMemory}
	stop := p.advance(e)
	if isLimit(stop) {
		p.drop(e)
		e, stop = p.searchReduced()
	}
	p.conclude(e, stop)
	if len(p.findings) > len(p.nearest) {
		p.shorten()
	}
}

func isLimit(stop Stop) bool { return stop == StateLimit || stop == MemoryLimit }

// advance runs an explorer until it ends or reaches a limit, and sees to what it meets on the way.
func (p *plan) advance(e *explorer) Stop {
	for {
		switch stop := e.run(); {
		case stop == metWideChoice && p.sample():
			return FirstError
		case stop == madeError && !e.net.isPlain() && p.shorten():
			return ""
		case stop != metWideChoice && stop != madeError:
			return stop
		}
	}
}

// finish runs an explorer to its end, however long it must wait for higher limits.
func (p *plan) finish(e *explorer) Stop {
	e.quota = unlimited
	stop := p.advance(e)
	for ; isLimit(stop); stop = p.advance(e) {
		p.wait(stop)
	}
	return stop
}

// wait returns in the next call of [Search.Run].
func (p *plan) wait(limit Stop) {
	for p.waitsFor = limit; p.waitsFor != ""; {
		p.meter.Spend(task.Slice)
	}
}

// reduce returns the network under the reductions that cost nothing where they gain nothing.
func (p *plan) reduce(observed *observed) *network {
	net := p.plain.clone()
	sharing := newSharing(net, p.meter)
	net.folds, net.forgets, net.initial = net.canFold(), true, slices.Clone(net.initial)
	for _, f := range net.families {
		if net.folds {
			net.markPrivateSteps(f, sharing, observed, p.meter)
			net.markDelays(f, observed, p.meter)
		}
		f.markDeadVariables(sharing, observed, p.options.Outcomes, p.meter)
		net.presetDeadLocals(f, p.meter)
	}
	return net
}

func (p *plan) searchReduced() (*explorer, Stop) {
	observed := newObserved(p.plain)
	base := p.reduce(observed)
	if symmetric := base.withSymmetry(p.options.Outcomes, p.meter); symmetric != nil {
		pruned := symmetric
		if base.hasCycles() {
			pruned = base // the proviso cannot follow a thread through swaps
		}
		if e, stop := p.race(pruned.withPartialOrder(observed, p.meter), symmetric); stop != asymmetric {
			return e, stop
		}
		p.dropAll()
	}
	return p.race(base.withPartialOrder(observed, p.meter), base)
}

// conclude does what needs the states of an explorer that has ended, and drops all.
func (p *plan) conclude(e *explorer, stop Stop) {
	if p.isComplete {
		return
	}
	for _, other := range slices.Clone(p.explorers) {
		if other != e {
			p.drop(other)
		}
	}
	if p.show(e); stop == "" {
		p.summarise(e)
		p.hasSearched = true
		stop = p.judgeLiveness(e)
	}
	p.stop, p.isComplete = stop, stop == ""
	p.dropAll()
}

// shorten searches plainly for a while. It reports whether that has completed the check.
func (p *plan) shorten() bool {
	if p.hasShortened {
		return false
	}
	p.hasShortened = true
	longer := maps.Clone(p.findings)
	e := p.newExplorer(p.plain)
	e.quota.states = shortestTraceStates
	stop := e.run()
	for stop == madeError || stop == metWideChoice {
		stop = e.run()
	}
	if stop == FirstError {
		// It is a nearest error, and takes the place of the one that the reductions led to.
		maps.DeleteFunc(p.findings, func(key findingKey, _ Finding) bool {
			_, isOld := longer[key]
			return isOld && key.kind.Severity() == Error && !e.found[key]
		})
	}
	if stop == "" && !p.hasSearched {
		p.conclude(e, stop)
		return true
	}
	if stop == FirstError || stop == "" {
		p.show(e)
	}
	p.drop(e)
	return false
}

// offer takes a finding, unless it has one whose trace is as good.
func (p *plan) offer(f Finding, isNearest bool) {
	key := findingKey{f.Kind, f.Stmt.Span.Start}
	if old, known := p.findings[key]; !known || isNearest || f.Trace.Len() < old.Trace.Len() {
		p.findings[key] = f
	}
	if isNearest {
		p.nearest[key] = true
	}
	p.hasError = p.hasError || f.Kind.Severity() == Error
}

func (p *plan) show(e *explorer) *explorer {
	p.shown = e
	return e
}

func (p *plan) drop(e *explorer) {
	if p.shown == e {
		e.describe(&p.summary)
		p.shown = nil
	}
	p.explorers = slices.DeleteFunc(p.explorers, func(other *explorer) bool { return other == e })
	*e = explorer{} // callers further up may still point at it
}

func (p *plan) dropAll() {
	for len(p.explorers) > 0 {
		p.drop(p.explorers[0])
	}
}

func (p *plan) memory() int64 { return p.meter.Bytes() + p.explorerMemory() }

func (p *plan) explorerMemory() (bytes int64) {
	for _, e := range p.explorers {
		bytes += e.memory()
	}
	return bytes
}

func (net *network) isPlain() bool { return !net.forgets && !net.samples }
