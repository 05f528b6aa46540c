package lowered

import "zipperlang/lang"

// A Network is a lowered program. It does not change once built, so goroutines may share it.
type Network struct {
	Program *lang.Program
	// Threads is parallel to Program.Threads.
	Threads []Thread
	// Families holds the stretches of Threads that share a Flow.
	Families [][]Thread
}

// A Thread runs a Flow with its own index and locals.
type Thread struct {
	*lang.Thread
	*Flow
	// Number is the thread's place in Network.Threads.
	Number int
}

// New lowers a program that has no diagnostics.
func New(p *lang.Program) *Network { return NewWithin(p, unmetered) }

// NewWithin is [New] for a caller with a limit. It tells reserve of bytes before
// it takes them, so that reserve can wait for room, and of those given back as a negative number.
func NewWithin(p *lang.Program, reserve func(bytes int64)) *Network {
	net := &Network{Program: p, Threads: make([]Thread, len(p.Threads))}
	first := 0
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			net.Threads[i] = Thread{t, net.Threads[i-1].Flow, i}
			net.Families[len(net.Families)-1] = net.Threads[first : i+1]
			continue
		}
		first, net.Threads[i] = i, Thread{t, lower(t, nil, reserve), i}
		net.Families = append(net.Families, net.Threads[i:i+1])
	}
	return net
}

// ClockConditions splits an invariant that speaks of a clock into its instances,
// one for each value of the foralls around it. Each holds if premise, which t
// evaluates, is false, or if the bound holds; a nil premise is true. It reports
// false, and yields nothing, for an invariant without a clock.
func ClockConditions(t *lang.Thread, invariant *lang.Expr, yield func(t *lang.Thread, premise *lang.Expr, bound *Bound)) bool {
	body := invariant
	for body.Op == lang.Forall {
		body = body.Y
	}
	premise, comparison := body.ClockBound()
	if comparison == nil {
		return false
	}
	bound := boundOf(comparison)
	var unroll func(t *lang.Thread, e *lang.Expr)
	unroll = func(t *lang.Thread, e *lang.Expr) {
		if e == body {
			yield(t, premise, bound)
			return
		}
		low, _ := t.Eval(e.X.X, nil).Int()
		high, _ := t.Eval(e.X.Y, nil).Int()
		for k := int64(low); k <= int64(high); k++ {
			unroll(t.Bind(e.Symbol, lang.Int(int32(k))), e.Y)
		}
	}
	unroll(t, invariant)
	return true
}
