package randprog

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"zipperlang/lang"
)

// Features selects the families of forms that [Course] may use.
type Features struct {
	// Structure is for, break, procedures, enum, quantifiers, implies, select and print.
	Structure bool
	// Synchronisation is semaphores, locks, conditions and channels.
	Synchronisation bool
	Daemons         bool
	// Invariants is labels and invariants.
	Invariants bool
	// Progress is idle and progress, and Properties is labels and temporal formulas.
	// Time overrides both, because a timed program may have neither.
	Progress, Properties bool
	// Fairness is drawn from the seed if empty.
	Fairness lang.Fairness
	// Time is delay, use and clocks, with bounds up to LargestBound.
	Time bool
}

// LargestBound is the greatest length of a delay, and the greatest value with which a clock is compared.
const LargestBound = 4

// Course returns a valid program with threads and a small state space, which is
// finite but for its clocks. Most have no error.
func Course(seed uint64, features Features) string {
	if features.Time {
		features.Progress, features.Properties = false, false
	}
	c := course{generator: generator{random: rand.New(rand.NewPCG(seed, 2))}, Features: features}
	c.riskPercent = []int{0, 0, 0, 5, 20}[c.random.IntN(5)]
	return c.program()
}

// Mixed is [Course] with features that the seed picks.
func Mixed(seed uint64) string {
	g := generator{random: rand.New(rand.NewPCG(seed, 3))}
	return Course(seed, Features{
		Structure: g.chance(70), Synchronisation: g.chance(70), Daemons: g.chance(25), Invariants: g.chance(40),
		Progress: g.chance(25), Properties: g.chance(25), Time: g.chance(25),
	})
}

// A course writes one program. Its integers stay within 0..2 unless it takes a risk.
type course struct {
	generator
	Features
	scope
	// riskPercent is the chance of writing what may well fail or wait for ever.
	riskPercent int

	procedures []procedure
	threads    []*threadPlan
	loops      int // names the variables of for loops
}

// A scope says what the statement being written may use.
type scope struct {
	writable, readOnly []string // integers
	isAtomic           bool
	canBreak           bool
	returns            func() string // nil where no return may stand
	plan               *threadPlan   // nil in a procedure and outside the threads
}

func (c *course) risks() bool { return c.chance(c.riskPercent) }

// within writes a part of the program in a changed scope.
func (c *course) within(change func(*scope), write func() string) string {
	outer := c.scope
	defer func() { c.scope = outer }()
	c.writable, c.readOnly = slices.Clone(c.writable), slices.Clone(c.readOnly)
	change(&c.scope)
	return write()
}

// A form is a way to write something, with its weight among the alternatives.
type form struct {
	weight int
	write  func() string
}

func when(isAllowed bool, weight int, write func() string) form {
	if !isAllowed {
		weight = 0
	}
	return form{weight, write}
}

func (c *course) pick(forms ...form) string {
	total := 0
	for _, f := range forms {
		total += f.weight
	}
	drawn := c.random.IntN(total)
	for drawn >= forms[0].weight {
		drawn, forms = drawn-forms[0].weight, forms[1:]
	}
	return forms[0].write()
}

func (c *course) anyOf(options ...string) func() string {
	return func() string { return c.oneOf(options...) }
}

func lines(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func (c *course) program() string {
	c.writable = []string{"x", "y"}
	procedures := c.declareProcedures()
	setup := ""
	if c.chance(10) {
		setup = c.statement(0)
	}
	threads := c.writeThreads()
	final := ""
	if c.chance(35) {
		final = c.statement(1)
	}
	text := lines(setup, c.claims(), threads, final)
	return lines(c.declarations(procedures+"\n"+text), procedures, text) + "\n"
}

// declarations declares what the text mentions.
func (c *course) declarations(text string) string {
	mentioned := map[string]bool{}
	for _, name := range regexp.MustCompile(`\w+`).FindAllString(text, -1) {
		mentioned[name] = true
	}
	exclusive := ""
	if c.chance(10 + c.riskPercent) {
		exclusive = "exclusive " + c.oneOf("x", "a", "y")
	}
	parts := []string{"const K := 2", "array a[3] := 0", exclusive, "x := 0", "y := 1", "b := false"}
	for _, d := range []struct{ name, text string }{
		{"hue", "enum RED, GREEN, BLUE\nhue := RED"},
		{"s", c.oneOf("", "fifo ") + "semaphore s := " + c.oneOf("1", "1", "1", "K")},
		{"gate", c.oneOf("", "fifo ") + "semaphore gate := 0"},
		{"forks", c.oneOf("", "fifo ") + "semaphore forks[3] := 1"},
		{"m", "lock m"},
		{"doors", "lock doors[3]"},
		{"cv", "condition cv"},
		{"cvs", "condition cvs[3]"},
		{"ready", "ready := false"},
		{"wire", "channel wire holds " + c.oneOf("1", "1", "K")},
		{"boxes", "channel boxes[3] holds 1"},
		{"hand", "channel hand" + c.oneOf("", "", " holds 0")},
		{"bus", "exclusive bus"},
		{"lanes", "array lanes[3] := 0\nexclusive lanes"},
		{"w", "clock w"},
		{"watches", "clock watches[2]"},
	} {
		if mentioned[d.name] {
			parts = append(parts, d.text)
		}
	}
	return lines(parts...)
}
