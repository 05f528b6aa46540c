package randprog

import (
	"cmp"
	"fmt"
	"strings"

	"zipperlang/lang"
)

func (c *course) hasLabels() bool { return c.Invariants || c.Properties }

func (c *course) label() string {
	name := fmt.Sprintf("l%d", len(c.plan.labels))
	c.plan.labels = append(c.plan.labels, name)
	return name + ": "
}

// claims writes the invariants, the properties and the fairness.
func (c *course) claims() string {
	var parts []string
	for n := 0; c.Invariants && (n == 0 || n < 3 && c.chance(30)); n++ {
		parts = append(parts, "invariant "+c.invariant())
	}
	for n := 0; c.Properties && (n == 0 || n < 2 && c.chance(25)); n++ {
		parts = append(parts, "property "+c.property())
	}
	if c.Progress || c.Properties {
		drawn := lang.Fairness(c.oneOf("none", "weak", "weak", "strong"))
		if fairness := cmp.Or(c.Fairness, drawn); fairness != lang.WeakFairness || c.chance(50) {
			parts = append(parts, "fairness "+string(fairness))
		}
	}
	return lines(parts...)
}

func (c *course) someThread() *threadPlan { return c.threads[c.random.IntN(len(c.threads))] }

func (c *course) member(t *threadPlan) string {
	if t.members == 1 {
		return t.name
	}
	return fmt.Sprintf("%s[%d]", t.name, c.random.IntN(t.members))
}

func (c *course) position() string {
	t := c.someThread()
	return c.member(t) + " at " + c.oneOf(t.labels...)
}

func (c *course) invariant() string {
	t := c.someThread()
	label, member := c.oneOf(t.labels...), c.member(t)
	everyMember := fmt.Sprintf(" q in 0..%d: %s[q] at %s", t.members-1, t.name, label)
	return c.pick(
		form{4, c.anyOf("x <= K", "x + y <= 3", "x + y + a[0] < 5", "a[1] >= 0")},
		form{1, c.truth},
		form{2, func() string { return "not (" + c.position() + " and " + c.position() + ")" }},
		form{2, func() string { return c.position() + " implies " + c.oneOf(c.comparison(), "x <= K") }},
		when(t.hasLocal, 3, c.anyOf(member+" at "+label+" implies "+member+".t "+c.oneOf("<= K", "<= K", "= x", "< K"))),
		when(t.members > 1, 3, c.anyOf("(count"+everyMember+") <= "+c.oneOf("1", "K"))),
		when(c.Time, 4, func() string { return c.position() + " implies " + c.clockBound() }),
		when(c.Time && t.members == 2, 2, func() string { return "forall" + everyMember + " implies watches[q] <= " + c.bound() }),
	)
}

func (c *course) atom() string {
	if c.chance(50) {
		return "(" + c.position() + ")"
	}
	return "(" + c.oneOf("b", c.comparison(), c.comparison()) + ")"
}

func (c *course) property() string {
	t := c.someThread()
	return c.pick(
		form{6, func() string { return c.formula(2) }},
		form{3, func() string { return c.atom() + " leadsto " + c.atom() }},
		form{3, func() string { return c.oneOf("eventually ", "always eventually ", "eventually always ") + c.atom() }},
		when(t.members > 1, 3, func() string {
			at := t.name + "[q] at " + c.oneOf(t.labels...)
			formula := strings.ReplaceAll(c.oneOf("always eventually (@)", "eventually (@)", "(@) leadsto (not (@))"), "@", at)
			return fmt.Sprintf("%s q in 0..%d: %s", c.oneOf("forall", "exists"), t.members-1, formula)
		}),
	)
}

func (c *course) formula(depth int) string {
	operand := func() string {
		if depth == 1 || c.chance(35) {
			return c.atom()
		}
		return "(" + c.formula(depth-1) + ")"
	}
	if c.chance(45) {
		return c.oneOf("always ", "always ", "eventually ", "eventually ", "not ") + operand()
	}
	return operand() + c.oneOf(" until ", " until ", " leadsto ", " implies ", " and ", " or ") + operand()
}
