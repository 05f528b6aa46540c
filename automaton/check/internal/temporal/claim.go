package temporal

import (
	"cmp"
	"slices"

	"zipperlang/lang"
)

// A Claim is a property, or the freedom from starvation of the threads whose first progress is one place in the text.
type Claim struct {
	// Stmt is that progress, or stands in for the property.
	Stmt         *lang.Stmt
	Holds, Fails bool

	decl    *lang.Decl
	threads []int
}

// IsProperty is false for freedom from starvation.
func (c *Claim) IsProperty() bool { return c.decl != nil }

// Claims returns those of a program in source order, none of them judged.
func Claims(program *lang.Program) (claims []*Claim) {
	for _, decl := range program.Decls {
		if decl.Kind == lang.PropertyDecl {
			claims = append(claims, &Claim{Stmt: &lang.Stmt{Kind: lang.Assert, Span: decl.Span, Expr: decl.Value}, decl: decl})
		}
	}
	var progress *lang.Stmt
	for number, thread := range program.Threads {
		if number == 0 || thread.Body != program.Threads[number-1].Body {
			progress = firstProgress(thread.Body)
		}
		if progress == nil {
			continue
		}
		i := slices.IndexFunc(claims, func(c *Claim) bool { return c.Stmt.Span == progress.Span })
		if i < 0 {
			i, claims = len(claims), append(claims, &Claim{Stmt: progress})
		}
		claims[i].threads = append(claims[i].threads, number)
	}
	slices.SortFunc(claims, func(a, b *Claim) int { return cmp.Compare(a.Stmt.Span.Start, b.Stmt.Span.Start) })
	return claims
}

func firstProgress(body *lang.Stmt) *lang.Stmt {
	for stmt := range body.All() {
		if stmt.Kind == lang.Progress {
			return stmt
		}
	}
	return nil
}

// A Fault is something to report of a claim.
type Fault struct {
	Kind    FaultKind
	Claim   *Claim
	Thread  int
	Message string
	Notes   []Note
	// Run is a lasso if the claim is Broken, and the way to the state if it is Stuck.
	Run Run
	// unsure is the Message without its advice, while that still has to be confirmed.
	unsure string
}

// A FaultKind says what is wrong with a claim.
type FaultKind uint8

// The kinds of fault.
const (
	Broken   FaultKind = iota // false on some fair run
	Stuck                     // not a Boolean in some state
	Vacuous                   // true only because a premise never is
	TooLarge                  // not judged
)

// A Note is one thread's part in a [Fault].
type Note struct {
	Thread  int
	Stmt    *lang.Stmt
	Message string
}
