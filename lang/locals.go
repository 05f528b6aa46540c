package lang

import "strconv"

// A body is what the resolver knows of the thread, or the written procedure, that it is in.
//
// A parameter, a procedure's local and a loop's variable hold a slot only while
// their statement runs. Those of one name take turns at one slot, so that a state
// is no wider than a program without procedures would make it, and p[0].k names
// one slot. Only a name that is in use already is qualified, as in p[0].f.k.
type body struct {
	decl     *Decl
	locals   map[string]*Symbol // the visible names that are not global
	hasLabel map[*Symbol]bool
	toUnroll []unrollable

	slots     []*Symbol          // the first symbol of each
	borrowed  map[string]*Symbol // those that are taken in turns, by the slot's name
	inUse     map[int]bool
	qualified map[int]string // the slots whose name is not their symbol's
	hidden    [roles]*Symbol
	temps     int // the number of hidden operands in use

	call   *call               // the innermost, while in a copy
	copies map[*Symbol]*Symbol // by written symbol; without recursion, each has one at a time
	depth  int                 // of the resolver's recursion
}

func newBody(d *Decl) *body {
	return &body{
		decl: d, locals: map[string]*Symbol{}, hasLabel: map[*Symbol]bool{}, borrowed: map[string]*Symbol{},
		inUse: map[int]bool{}, qualified: map[int]string{}, copies: map[*Symbol]*Symbol{},
	}
}

// declareLocals enters the names that are written with "local" anywhere in a thread or procedure.
func (r *resolver) declareLocals(d *Decl) (locals []*Symbol) {
	declare := func(name *Expr) {
		// Any other kind of symbol keeps its name, and assigning to it is the error.
		other := r.lookup(r.nameOf(name))
		if other == nil || other.Kind == Shared {
			local := r.newSymbol(name, Local)
			local.Owner, local.Assigned = d, true
			r.locals[local.Name] = local
			locals = append(locals, local)
		} else if other.ByReference {
			name.Symbol = other
			r.misused(name, "%s is a `var` parameter, so it cannot be `local` too: leave out `local`, or choose another name")
		}
	}
	for s := range d.Body.All() {
		if s.Local {
			declare(s.Target)
		}
		if s.Kind == Receive {
			for i, arg := range s.Detail.Args {
				if s.Detail.isLocalArg(i) {
					declare(arg)
				}
			}
		}
	}
	return locals
}

func (b *body) newSlot(s *Symbol) {
	s.slot = len(b.slots)
	b.slots = append(b.slots, s)
}

// freeName returns the name of a slot that a variable could borrow now.
func (b *body) freeName(variable, qualifier string) string {
	if !b.isInUse(variable) {
		return variable
	}
	if name := qualifier + "." + variable; !b.isInUse(name) {
		return name
	}
	return qualifier + "." + strconv.Itoa(len(b.inUse)) + "." + variable // each one inside it has a higher number
}

// borrow gives s the slot of that name until release, and returns it as a Name.
func (b *body) borrow(s *Symbol, name string) *Expr {
	if first := b.borrowed[name]; first != nil {
		s.slot = first.slot
	} else {
		b.newSlot(s)
		if b.borrowed[name] = s; name != s.Name {
			b.qualified[s.slot] = name
		}
	}
	b.inUse[s.slot] = true
	return newName(s, s.Definition)
}

func (b *body) isInUse(name string) bool {
	if first := b.borrowed[name]; first != nil {
		return b.inUse[first.slot]
	}
	local := b.locals[name]
	return local != nil && local.Kind == Local
}

// release ends the turns of a statement's variables.
func (b *body) release(scope []*Expr) {
	for _, name := range scope {
		if delete(b.inUse, name.Symbol.slot); name.Symbol.Hidden {
			b.temps--
		}
	}
}

var roleNames = [roles]string{WaitsOn: "#waits-on", QueuePlace: "#queue-place", TimeLeft: "#time-left"}

// need gives the thread the hidden variable of a role.
func (b *body) need(role Role) {
	if b.hidden[role] == nil {
		b.hidden[role] = &Symbol{Name: roleNames[role], Kind: Local, Owner: b.decl, Assigned: true, Hidden: true}
		b.newSlot(b.hidden[role])
	}
}

// keep returns what has, throughout a statement, the value that e has at its first step.
func (b *body) keep(d *Detail, e *Expr) *Expr {
	if fixed := e.fixedForm(); fixed != nil {
		return fixed
	}
	b.temps++
	name := "#" + strconv.Itoa(b.temps)
	temp := b.borrow(&Symbol{Name: name, Kind: Local, Definition: e.Span, Owner: b.decl, Assigned: true, Hidden: true}, name)
	d.Bindings, d.Scope = append(d.Bindings, Binding{Target: temp, Value: e}), append(d.Scope, temp)
	return temp
}

// keepPlace is keep for a Name or an Index, whose cell must exist.
func (b *body) keepPlace(d *Detail, e *Expr) *Expr {
	if e.Op != Index || e.Symbol != nil {
		return e // a var parameter's cell was kept by its call
	}
	kept, first := *e, len(d.Bindings)
	if kept.Y = b.keep(d, e.Y); len(d.Bindings) == first {
		d.Bindings = append(d.Bindings, Binding{})
	}
	d.Bindings[first].Place = e
	return &kept
}

// fixedForm returns e if it is fixed, or else e with the Fixed of each parameter
// in its place, if that makes it so. Otherwise it returns nil.
func (e *Expr) fixedForm() *Expr {
	if e.IsFixed() {
		return e
	}
	room := 64 // or calls that pass on k + k would double it at each level
	if form := e.substituted(&room); room >= 0 && form.IsFixed() {
		return form
	}
	return nil
}

func (e *Expr) substituted(room *int) *Expr {
	if e != nil && e.Op == Name && e.Symbol.Fixed != nil {
		e = e.Symbol.Fixed
	}
	if e == nil {
		return nil
	}
	if *room--; *room < 0 || e.X == nil {
		return e
	}
	form := *e
	form.X, form.Y = e.X.substituted(room), e.Y.substituted(room)
	form.measure()
	form.fold()
	return &form
}
