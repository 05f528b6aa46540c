package lang

import "strconv"

// A Value is a Boolean, a 32-bit integer, an enum name or null. Values compare with ==.
// The zero Value marks a variable that was never assigned, the paper's None;
// it reads as null, and no expression yields it.
type Value struct {
	kind valueKind
	n    int32
}

type valueKind uint32

const (
	unassignedKind valueKind = iota
	nullKind
	boolKind
	intKind
	firstEnumKind // each enum name has a kind of its own; see enumValue
)

// Null returns the paper's error value.
func Null() Value { return Value{kind: nullKind} }

// Bool returns b as a Value.
func Bool(b bool) Value {
	if b {
		return Value{boolKind, 1}
	}
	return Value{boolKind, 0}
}

// Int returns n as a Value.
func Int(n int32) Value { return Value{intKind, n} }

// IsAssigned reports whether v is anything but the zero Value.
func (v Value) IsAssigned() bool { return v.kind != unassignedKind }

// IsNull reports whether v reads as null.
func (v Value) IsNull() bool { return v.kind <= nullKind }

// Bool returns the Boolean in v, and whether v is one.
func (v Value) Bool() (b, ok bool) { return v.n != 0, v.kind == boolKind }

// Int returns the integer in v, and whether v is one.
func (v Value) Int() (n int32, ok bool) { return v.n, v.kind == intKind }

// String returns v as a program would write it.
func (v Value) String() string {
	switch v.kind {
	case boolKind:
		return strconv.FormatBool(v.n != 0)
	case intKind:
		return strconv.Itoa(int(v.n))
	case unassignedKind, nullKind:
		return "null"
	default:
		return enumName(v.kind)
	}
}

// MarshalJSON writes v as true, false, null, a number, or an enum name in a string.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.isEnum() {
		return []byte(`"` + v.String() + `"`), nil // no character of a name needs an escape
	}
	return []byte(v.String()), nil
}

// A State is the paper's state: the value of every variable and array cell,
// by slot. [Program.SlotName] names the slots.
type State []Value
