package editor

import (
	"slices"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// A Variable is a variable, a cell or an object, under the name that it has from outside: x, a[0], p[1].t.
type Variable struct {
	Name string `json:"name"`
	// Value is, of an object, a semaphore's count, a channel's length, the number of a condition's waiters, or whether a lock is held.
	Value lang.Value `json:"value"`
	// Assigned is false for a variable that reads as null because it has no value yet.
	Assigned bool `json:"assigned"`
	// Changed marks what the latest visible step changed.
	Changed bool `json:"changed,omitempty"`
	// Text is all that there is to show: "HUNGRY", "0 (waiting: p[1])", "held by p[0]".
	Text string `json:"text"`
	// Kind is "variable", "semaphore", "lock", "condition", "channel" or "clock".
	Kind string `json:"kind"`
	// Thread is the thread to which it is private, or "".
	Thread string `json:"thread,omitempty"`
	// Object is nil for a variable.
	*Object
}

// An Object holds the parts of a synchronisation object's text.
type Object struct {
	Messages []string `json:"messages,omitempty"`
	Capacity int      `json:"capacity,omitempty"`
	Waiters  []string `json:"waiters,omitempty"`
	Holder   string   `json:"holder,omitempty"`
}

func newVariable(v stepping.Variable, changed bool) Variable {
	shown := Variable{Name: v.Name, Value: v.Value, Assigned: v.Value.IsAssigned(), Changed: changed, Text: v.Text, Kind: v.Kind, Thread: v.Thread}
	if v.Kind != "variable" {
		shown.Object = &Object{v.Messages, v.Capacity, v.Waiters, v.Holder}
	}
	return shown
}

// variables takes the latest visible step, or nil.
func (s *Session) variables(told *stepping.Telling) []Variable {
	all, changed := s.now().Variables(), changedSlots(told)
	variables := make([]Variable, len(all))
	for i, v := range all {
		variables[i] = newVariable(v, changed[v.Slot])
	}
	return variables
}

func changedSlots(told *stepping.Telling) map[int]bool {
	changed := map[int]bool{}
	if told != nil {
		for _, v := range told.Changed {
			changed[v.Slot] = true
		}
	}
	return changed
}

// variablesAt returns, once each and in order, the assigned variables that some slots are part of.
func (s *Session) variablesAt(slots []int) (variables []stepping.Variable) {
	for _, slot := range slices.Compact(slices.Sorted(slices.Values(slots))) {
		if v, isShown := s.now().Variable(slot); isShown && v.Value.IsAssigned() {
			variables = append(variables, v)
		}
	}
	return slices.CompactFunc(variables, func(a, b stepping.Variable) bool { return a.Slot == b.Slot })
}

func valuesText(variables []stepping.Variable, most int) string {
	return wording.List(len(variables), most, ", ", func(i int) string { return variables[i].String() })
}
