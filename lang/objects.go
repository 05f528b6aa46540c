package lang

import (
	"strings"

	"zipperlang/internal/prose"
)

// This file resolves the uses of semaphores, locks, conditions and channels.

// kindWords holds, for messages, what each kind of symbol is called, how one
// is declared, and how an object is used. A § stands for its name.
var kindWords = [Clock + 1]struct{ noun, declaration, uses string }{
	Shared:      {noun: "variable", declaration: "array § := 0"},
	Local:       {noun: "variable"},
	Array:       {noun: "variable"},
	Constant:    {noun: "constant"},
	ThreadIndex: {noun: "constant"},
	ThreadName:  {noun: "thread"},
	EnumName:    {noun: "name of an `enum`"},
	Procedure:   {noun: "procedure"},
	LabelName:   {noun: "label"},
	Bound:       {noun: "constant"},
	Semaphore:   {"semaphore", "semaphore § := 1", "write `wait(§)` or `signal(§)`"},
	Lock:        {"lock", "lock §", "write `acquire(§)` or `release(§)`"},
	Condition:   {"condition", "condition §", "write `wait(§, m)` with its lock, `notify(§)` or `notify_all(§)`"},
	Channel:     {"channel", "channel §", "write `send(§, x)`, `receive(§, x)` or `len(§)`"},
	Clock: {"clock", "clock §", "with `k` constant, its only uses are `§ := 0`; `await § >= k`, outside `atomic` and not as a case beside `else`; " +
		"and `§ <= k` or `§ >= k` as the whole, or the right side of the outermost `implies`, of an `invariant` or of an `assert` outside `atomic`"},
}

func (k SymbolKind) noun() string { return kindWords[k].noun }

func declaration(kind SymbolKind, name string) string {
	return prose.Code(strings.ReplaceAll(kindWords[kind].declaration, "§", name))
}

// description says what s is, with an article.
func (s *Symbol) description() string {
	switch {
	case s.isArray() && s.Kind == Array:
		return "an array"
	case s.isArray():
		return "an array of " + s.Kind.noun() + "s"
	default:
		return "a " + s.Kind.noun()
	}
}

func (s *Symbol) uses() string {
	name := prose.Abridge(s.Name, 30)
	if s.isArray() {
		name += "[i]"
	}
	return strings.ReplaceAll(kindWords[s.Kind].uses, "§", name)
}

func (s *Symbol) isArray() bool {
	return (s.Kind == Array || s.Size > 0) && (s.alias == nil || s.alias.cell == nil)
}

func (r *resolver) refuseObjectAsValue(name *Expr) {
	switch s := name.Symbol; {
	case r.blameParameter(name, "a value"):
	case s.Kind == Clock:
		r.misused(name, "%s is a clock: %s", s.uses())
	default:
		r.misused(name, "%s is %s, which has no value: %s, or pass it to a `var` parameter", s.description(), s.uses())
	}
}

func (r *resolver) refuseObjectAsTarget(name *Expr) {
	switch s := name.Symbol; {
	case r.blameParameter(name, "a variable to assign"):
	case s.Kind == Clock:
		r.misused(name, "%s is a clock: %s", s.uses())
	default:
		r.misused(name, "%s is %s, so it cannot be assigned: %s", s.description(), s.uses())
	}
}

// object resolves an argument of a built-in call. It returns nil unless that is known to be of the wanted kind.
func (r *resolver) object(e *Expr, wanted SymbolKind, builtIn string) *Symbol {
	if e.Op == Name && wanted == Channel && builtIn == "len" {
		if s := r.find(e); s != nil && s.Kind == Array && s.alias == nil {
			r.bind(e)
			r.misused(e, "%s is an array, and `len` counts the messages of a channel: declare `const N := 3` and `array a[N] := 0`, then use `N`")
			return nil
		}
	}
	name := r.single(e, wanted)
	if name == nil {
		return nil
	}
	switch s := name.Symbol; {
	case s.Kind == wanted:
		return s
	case r.blameParameter(name, "a "+wanted.noun()):
	case s.Kind.isObject():
		r.misused(name, "%s is %s, and this `%s` needs a %s: %s", s.description(), builtIn, wanted.noun(), s.uses())
	case !r.trustsBlocks: // it may be a parameter of a procedure that has ended too soon
	case e.Op == Index:
		r.misdeclared(name, "%s is not an array of %ss: declare it as in %s", wanted.noun(), declaration(wanted, s.Name+"[3]"))
	default:
		r.misdeclared(name, "%s is not a %s: %s", wanted.noun(), r.guessOr("declare it as in "+declaration(wanted, s.Name), name, wanted))
	}
	return nil
}

var objectKinds = map[StmtKind]SymbolKind{
	Wait: Semaphore, Signal: Semaphore, Acquire: Lock, Release: Lock, WaitCondition: Condition, Notify: Condition, NotifyAll: Condition,
}

// names reports whether a place that is not yet resolved is an object of the given kind.
func (r *resolver) names(place *Expr, kind SymbolKind) bool {
	if place.Op == Index {
		place = place.X
	}
	s := r.lookup(r.nameOf(place))
	return s != nil && s.Kind == kind
}

func (r *resolver) synchronisation(s *Stmt) {
	if s.Kind == WaitCondition && r.names(s.Target, Lock) && r.names(s.Detail.Args[0], Condition) && r.call == nil {
		condition, lock := s.Detail.Args[0], s.Target
		r.errorf(s.Span, "the condition comes first, and then its lock: write `wait(%s, %s)`",
			strings.Trim(r.quote(condition.Span), "`"), strings.Trim(r.quote(lock.Span), "`"))
		s.Target, s.Detail.Args[0] = condition, lock
	}
	object := r.object(s.Target, objectKinds[s.Kind], s.Kind.keyword())
	if s.Kind == WaitCondition {
		d := s.Detail
		r.object(d.Args[0], Lock, s.Kind.keyword())
		d.Held = r.keepPlace(d, d.Args[0])
		r.release(d.Scope)
	}
	if s.Kind == Wait || s.Kind == WaitCondition {
		r.waitsHalfway(s, WaitsOn)
	}
	if s.Kind == Wait && object != nil && object.Fifo {
		r.need(QueuePlace)
	}
}

func (r *resolver) waitsHalfway(s *Stmt, role Role) {
	s.First = s.implicit(Resume, s.Span)
	r.need(role)
}

func (r *resolver) message(s *Stmt) {
	channel := r.object(s.Target, Channel, s.Kind.keyword())
	for _, field := range s.Detail.Args {
		if s.Kind == Send {
			r.expr(field)
		} else if r.call == nil && field.Op == Name && r.names(field, EnumName) {
			r.bind(field)
			r.misused(field, "%s is a name of an `enum`, and `receive` matches nothing: receive into a variable, as in `local kind`, and test that")
		} else {
			r.target(field)
		}
	}
	if channel == nil {
		return
	}
	if s.Kind == Send && channel.Holds == 0 {
		r.waitsHalfway(s, WaitsOn)
	}
	channel, fields := channel.root(), len(s.Detail.Args)
	if first := r.firstMessages[channel]; first == nil {
		r.firstMessages[channel], channel.Fields = s, fields
	} else if fields != channel.Fields && !r.inDoubt[channel.Name] {
		r.errorf(s.Span, "this `%s` has %s, but %s has %d: give every use of %s the same number",
			s.Kind.keyword(), prose.Count(fields, "field"), r.quote(first.Span), channel.Fields, prose.Code(channel.Name))
	}
}
