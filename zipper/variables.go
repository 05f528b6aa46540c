package zipper

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"zipperlang/lang"
)

// A Variable is a variable, a cell or a synchronisation object, as users see it.
//
//	            Text                          JSON
//	variable    3, true, HUNGRY               3, true, "HUNGRY"
//	semaphore   1, 0 (waiting: a, b)          {"count":0,"waiters":["a","b"]}
//	lock        free, held by a               {"holder":null}, {"holder":"a"}
//	condition   nobody waiting, waiting: a    {"waiters":["a"]}
//	channel     [], [1, 2], [(ADD, 0)]        {"messages":[["ADD",0]]}
type Variable struct {
	// Name is x, fork[2] or p[1].t.
	Name string
	// Slot is its first slot, and Symbol what that belongs to.
	Slot   int
	Symbol *lang.Symbol
	Text   string
	JSON   json.RawMessage
}

// Variables yields, in the order of their slots, all objects and cells, and the
// variables that are assigned in s. It leaves out what no text names.
func Variables(p *lang.Program, s lang.State) iter.Seq[Variable] {
	return func(yield func(Variable) bool) {
		for slot := 0; slot < len(s); slot += p.SlotSymbol(slot).Stride() {
			if !s[slot].IsAssigned() {
				continue
			}
			if v, isShown := VariableAt(p, s, slot); isShown && !yield(v) {
				return
			}
		}
	}
}

// VariableAt returns what a slot is part of. It reports false for one that no text names.
func VariableAt(p *lang.Program, s lang.State, slot int) (Variable, bool) {
	symbol := p.SlotSymbol(slot)
	if symbol.Hidden {
		return Variable{}, false
	}
	slot = firstSlot(p, slot)
	text, value := present(p, s, symbol, slot)
	encoded, _ := json.Marshal(value) // names and values always encode
	return Variable{p.SlotName(slot), slot, symbol, text, encoded}, true
}

// Changed returns what looks different in s, the state after the changes of a
// step. A variable that merely went out of scope is left out.
func Changed(p *lang.Program, s lang.State, changes []Change) []Variable {
	var variables []Variable
	seen := map[int]bool{}
	for _, change := range changes {
		slot := firstSlot(p, change.Slot)
		if isWaitsOn(p, slot) {
			slot = max(numberIn(change.Old), numberIn(change.New)) - 1
		}
		if seen[slot] || !s[slot].IsAssigned() {
			continue
		}
		seen[slot] = true
		if v, isShown := VariableAt(p, s, slot); isShown {
			variables = append(variables, v)
		}
	}
	return variables
}

func isWaitsOn(p *lang.Program, slot int) bool {
	return p.SlotSymbol(slot).Hidden && slices.ContainsFunc(p.Threads, func(t *lang.Thread) bool {
		waitsOn := t.Hidden(lang.WaitsOn)
		return waitsOn != nil && t.Slot(waitsOn) == slot
	})
}

func firstSlot(p *lang.Program, slot int) int {
	if symbol := p.SlotSymbol(slot); symbol.Kind == lang.Channel {
		return slot - (slot-p.Threads[0].Slot(symbol))%symbol.Stride()
	}
	return slot
}

// present returns the text of what begins at a slot, and the value whose encoding is its JSON.
func present(p *lang.Program, s lang.State, symbol *lang.Symbol, slot int) (text string, value any) {
	switch symbol.Kind {
	case lang.Semaphore:
		waiters := waiterNames(p, s, slot)
		if text = s[slot].String(); len(waiters) > 0 {
			text += " (waiting: " + strings.Join(waiters, ", ") + ")"
		}
		return text, map[string]any{"count": s[slot], "waiters": waiters}
	case lang.Condition:
		waiters := waiterNames(p, s, slot)
		if text = "nobody waiting"; len(waiters) > 0 {
			text = "waiting: " + strings.Join(waiters, ", ")
		}
		return text, map[string]any{"waiters": waiters}
	case lang.Lock:
		var holder any
		if n := numberIn(s[slot]); n > 0 {
			holder = p.Threads[n-1].Name
		}
		return lockText(p, s[slot]), map[string]any{"holder": holder}
	case lang.Channel:
		messages := make([][]lang.Value, numberIn(s[slot]))
		for i := range messages {
			messages[i] = s[slot+1+i*symbol.Fields:][:symbol.Fields]
		}
		return channelText(messages), map[string]any{"messages": messages}
	case lang.Shared, lang.Local, lang.Array, lang.Clock:
		return s[slot].String(), s[slot]
	case lang.Constant, lang.ThreadIndex, lang.ThreadName, lang.EnumName, lang.Procedure, lang.LabelName, lang.Bound:
	}
	panic("zipper: " + symbol.Name + " has no slot")
}

func waiterNames(p *lang.Program, s lang.State, slot int) []string {
	names := []string{}
	for _, t := range waitersOn(p, s, slot) {
		names = append(names, t.Name)
	}
	return names
}

func lockText(p *lang.Program, lock lang.Value) string {
	if n := numberIn(lock); n > 0 {
		return "held by " + p.Threads[n-1].Name
	}
	return "free"
}

func channelText(messages [][]lang.Value) string {
	texts := make([]string, len(messages))
	for i, message := range messages {
		fields := make([]string, len(message))
		for j, field := range message {
			fields[j] = field.String()
		}
		if texts[i] = strings.Join(fields, ", "); len(fields) != 1 {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
