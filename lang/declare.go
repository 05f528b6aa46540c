package lang

import (
	"fmt"

	"zipperlang/internal/prose"
)

var declaredKinds = map[DeclKind]SymbolKind{
	ConstDecl: Constant, ArrayDecl: Array, EnumDecl: EnumName,
	SemaphoreDecl: Semaphore, LockDecl: Lock, ConditionDecl: Condition, ClockDecl: Clock, ChannelDecl: Channel,
}

// declareAll enters constants, arrays and objects. All names go in before any
// value is computed, so that a use that comes too early is recognised as one.
func (r *resolver) declareAll() {
	for _, d := range r.program.Decls {
		if kind, declares := declaredKinds[d.Kind]; declares {
			for _, name := range d.Names {
				r.declareGlobal(name, kind)
			}
		}
	}
	for _, d := range r.program.Decls {
		if len(d.Names) > 0 {
			r.define(d)
		}
	}
}

func (r *resolver) declareGlobal(name *Expr, kind SymbolKind) {
	s := r.newSymbol(name, kind)
	if r.globals[s.Name] != nil {
		r.misdeclared(name, "%s is declared twice")
		return
	}
	r.globals[s.Name] = s
	if kind == EnumName {
		s.Value = enumValue(s.Name, len(r.program.Enums))
		r.program.Enums = append(r.program.Enums, s.Value)
	}
}

func (r *resolver) define(d *Decl) {
	switch s := d.Names[0].Symbol; d.Kind {
	case ConstDecl:
		r.defineConstant(s, d)
	case ArrayDecl:
		r.defineArray(s, d)
	case SemaphoreDecl:
		s.Fifo = d.fifo
		r.sizeObject(s, d.Size)
		r.allocateObject(s, Int(r.natural(d.Value, "the count of a semaphore")))
	case LockDecl, ConditionDecl, ClockDecl:
		for i, name := range d.Names {
			r.sizeObject(name.Symbol, d.Sizes[i])
			r.allocateObject(name.Symbol, Int(0))
		}
		r.program.Timed = r.program.Timed || d.Kind == ClockDecl
	case ChannelDecl:
		r.sizeObject(s, d.Size)
		s.Holds = int(r.natural(d.Value, "the room of a channel"))
	case ExclusiveDecl, ThreadDecl, EnumDecl, ProcedureDecl, InvariantDecl, PropertyDecl, FairnessDecl:
	default:
		panic(unknown(d.Kind))
	}
}

func (r *resolver) defineConstant(s *Symbol, d *Decl) {
	r.expr(d.Value)
	for e := range d.Value.All() {
		if e.Op == Name && e.Symbol == s {
			r.errorf(e.Span, "%s is defined by itself", prose.Code(s.Name))
			break
		}
	}
	value := r.compute(d.Value)
	for _, setting := range r.settings {
		if setting.name() == s.Name {
			value = r.settingValue(setting)
		}
	}
	s.Value = value
}

func (r *resolver) defineArray(s *Symbol, d *Decl) {
	size := r.size(d.Size)
	fill := r.constant(d.Value)
	s.Assigned = true
	if total := int64(r.arrayCells) + size; total > maxArrayCells {
		r.limit(d.Size.Span, fmt.Sprintf("too many array cells (%s): the limit is 65,536 in all", prose.Number(total)))
	} else if size > 0 {
		s.Size = int(size)
		r.arrayCells += s.Size
		r.allocate(s, fill)
	}
}

// size computes the size of an array. It gives 0 after an error.
func (r *resolver) size(e *Expr) int64 {
	size, known := r.integer(e, "the size of an array")
	if known && size < 1 {
		r.errorf(e.Span, "an array needs at least one cell, but this size is %d", size)
	}
	if !known {
		return 0
	}
	return max(0, size)
}

func (r *resolver) sizeObject(s *Symbol, size *Expr) {
	if s.Assigned = true; size != nil {
		s.Size = int(max(1, r.size(size)))
	}
}

func (r *resolver) allocateObject(s *Symbol, fill Value) {
	// In floating point, since three sizes are multiplied.
	slots := float64(max(1, s.Size)) * (1 + float64(max(1, s.Holds))*float64(s.Fields))
	if float64(r.objectSlots)+slots > maxObjectSlots {
		r.limit(s.Definition, "too many semaphores, locks, conditions, clocks, channels and fields of messages: the limit is 65,536 in all")
		s.Size, s.Fields, slots = min(s.Size, 1), 0, 1
	}
	r.objectSlots += int(slots)
	r.allocate(s, fill)
}

// allocateChannel comes last, since only the uses of a channel tell the length of its messages.
func (r *resolver) allocateChannel(d *Decl) {
	for _, name := range d.Names {
		r.allocateObject(name.Symbol, Int(0))
	}
}

func (r *resolver) exclusive(d *Decl) {
	for _, name := range d.Names {
		if s := r.bind(name); s.Kind != Shared && s.Kind != Array {
			r.misused(name, "%s is %s; only a variable or an array can be `exclusive`", s.description())
		} else {
			s.Exclusive = true
		}
	}
}

// constant resolves and computes a constant expression. It gives the zero Value after an error.
func (r *resolver) constant(root *Expr) Value {
	r.expr(root)
	return r.compute(root)
}

func (r *resolver) compute(root *Expr) Value {
	known := root.IsFixed()
	for e := range root.All() {
		switch {
		case e.Op == Index:
			r.misdeclared(e.X, "%s is an array, and its cells are not constants, so they cannot stand here")
		case e.Op != Name:
		case e.Symbol.Kind == Shared:
			r.misdeclared(e, "%s must be a constant to stand here: declare it first, as in %s", prose.Code("const "+e.Symbol.Name+" := 3"))
		case e.Symbol.Kind.isObject():
			r.misdeclared(e, "%s is %s, and only a constant can stand here", e.Symbol.description())
		case e.Symbol.Kind != Bound && !e.Symbol.Value.IsAssigned():
			known = false
		}
	}
	var noThread Thread
	if !known {
		r.toUnroll = nil
		return Value{}
	}
	if !r.unroll(&noThread) {
		return Value{}
	}
	value := noThread.Eval(root, nil)
	if value.IsNull() && root.X != nil {
		r.errorf(root.Span, "this constant has no value: %s", noThread.WhyNull(root, nil))
		return Value{}
	}
	return value
}

func (r *resolver) integer(e *Expr, role string) (n int64, known bool) {
	value := r.constant(e)
	small, isInt := value.Int()
	if value.IsAssigned() && !isInt {
		r.errorf(e.Span, "%s must be an integer, not %s", role, prose.Abridge(value.String(), 80))
	}
	return int64(small), isInt
}

// natural computes a count. It gives 0 if there is none.
func (r *resolver) natural(e *Expr, role string) int32 {
	n, known := r.integer(e, role)
	if known && n < 0 {
		r.errorf(e.Span, "%s cannot be below 0, but this is %d", role, n)
	}
	return int32(max(0, n))
}
