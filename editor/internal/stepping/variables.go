package stepping

import (
	"cmp"
	"encoding/json"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Variable is a variable, a cell or a synchronisation object, as users see it.
type Variable struct {
	Name string
	// Slot is its first slot.
	Slot int
	// Kind is "variable", "semaphore", "lock", "condition", "channel" or "clock".
	Kind string
	// Thread names the thread to which it is private, or is "".
	Thread string
	// Value is a semaphore's count, a channel's length, the number of a
	// condition's waiters, or whether a lock is held. Text says all that there is.
	Value lang.Value
	Text  string

	// The parts of Text, for an object that has them.
	Messages []string
	Capacity int
	Waiters  []string
	Holder   string
}

var objectKinds = map[lang.SymbolKind]string{
	lang.Semaphore: "semaphore", lang.Lock: "lock", lang.Condition: "condition", lang.Channel: "channel", lang.Clock: "clock",
}

// Variables returns all that the program names, but for the variables of calls that are not under way.
func (c *Cursor) Variables() []Variable {
	p := c.Program()
	variables := make([]Variable, 0, len(c.State()))
	for slot := 0; slot < len(c.State()); slot += p.SlotSymbol(slot).Stride() {
		if v, isShown := c.Variable(slot); isShown && (v.Value.IsAssigned() || p.SlotSymbol(slot).Origin == nil) {
			variables = append(variables, v)
		}
	}
	return variables
}

// Variable returns what a slot is part of. It reports false for one that no text names.
func (c *Cursor) Variable(slot int) (Variable, bool) {
	p := c.Program()
	symbol, value := p.SlotSymbol(slot), c.State()[slot]
	if symbol.Hidden {
		return Variable{}, false
	}
	if kind, isObject := objectKinds[symbol.Kind]; isObject {
		shown, _ := zipper.VariableAt(p, c.State(), slot)
		return c.object(kind, shown), true
	}
	v := Variable{Name: p.SlotName(slot), Slot: slot, Kind: "variable", Value: value, Text: value.String()}
	if symbol.Kind == lang.Local {
		v.Thread = strings.TrimSuffix(v.Name, "."+symbol.Name)
	}
	return v, true
}

func (c *Cursor) object(kind string, shown zipper.Variable) Variable {
	var parts struct {
		Waiters  []string
		Holder   string
		Messages [][]json.RawMessage
	}
	_ = json.Unmarshal(shown.JSON, &parts) // that of a clock is a number, which has no parts
	v := Variable{
		Name: shown.Name, Slot: shown.Slot, Kind: kind, Value: c.State()[shown.Slot], Text: shown.Text,
		Capacity: shown.Symbol.Holds, Waiters: parts.Waiters, Holder: parts.Holder,
	}
	for _, fields := range parts.Messages {
		message := wording.List(len(fields), len(fields), ", ", func(i int) string { return strings.Trim(string(fields[i]), `"`) })
		v.Messages = append(v.Messages, cmp.Or(message, "()"))
	}
	switch kind {
	case "lock":
		v.Value = lang.Bool(v.Holder != "")
	case "condition":
		v.Value = lang.Int(int32(len(v.Waiters)))
	}
	return v
}

// Changed returns what looks different after the changes of the step that led to c.
func (c *Cursor) Changed(changes []zipper.Change) (changed []Variable) {
	for _, shown := range zipper.Changed(c.Program(), c.State(), changes) {
		v, _ := c.Variable(shown.Slot)
		changed = append(changed, v)
	}
	return changed
}

// String returns "x = 1", or "m (held by p[0])".
func (v Variable) String() string {
	if v.Kind == "lock" || v.Kind == "condition" {
		return abridged(v.Name) + " (" + abridged(v.Text) + ")"
	}
	return abridged(v.Name) + " = " + abridged(v.Text)
}

func (v Variable) becomes() string {
	if v.Kind == "lock" {
		return v.Name + " is now " + v.Text
	}
	return v.Name + " becomes " + abridged(v.Text)
}
