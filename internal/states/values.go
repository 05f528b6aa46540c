package states

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Value is a variable, an object, a cell or a short array, as users see it.
type Value struct{ Name, Text string }

// String returns "x = 1", or "c > 5" for a clock that has stopped counting.
func (v Value) String() string {
	if strings.HasPrefix(v.Text, ">") || v.Text == "" {
		return strings.TrimSpace(v.Name + " " + v.Text)
	}
	return v.Name + " = " + v.Text
}

// A Legend is the variables that the nodes of a diagram show: all of a few, and
// of many those in which the nodes differ.
type Legend struct {
	diagram *Diagram
	// slots holds the first of each variable, cell or short array.
	slots   []int
	omitted int
}

// Legend chooses for the nodes that d has now.
func (d *Diagram) Legend() Legend {
	const few, most = 6, 16
	differs := map[int]bool{}
	seen := d.program.InitialState()
	note := func(slot int, isDifferent bool) {
		if slot, isShown := d.entryOf(slot); isShown {
			differs[slot] = differs[slot] || isDifferent
		}
	}
	for slot, value := range seen {
		if value.IsAssigned() {
			note(slot, false)
		}
	}
	for _, n := range d.Nodes {
		state := n.Machine.State()
		for slot, value := range state {
			if value != seen[slot] && value.IsAssigned() {
				note(slot, seen[slot].IsAssigned() || d.program.SlotSymbol(slot).Kind == lang.Local)
				seen[slot] = value
			}
		}
		for _, t := range d.program.Threads {
			if waitsOn := t.Hidden(lang.WaitsOn); waitsOn != nil && state[t.Slot(waitsOn)] != lang.Int(0) {
				object, _ := state[t.Slot(waitsOn)].Int()
				note(int(object)-1, true)
			}
		}
	}
	slots := slices.Sorted(maps.Keys(differs))
	if len(slots) > few && slices.ContainsFunc(slots, func(slot int) bool { return differs[slot] }) {
		slots = slices.DeleteFunc(slots, func(slot int) bool { return !differs[slot] })
	}
	return Legend{d, slots[:min(len(slots), most)], max(0, len(slots)-most)}
}

const longestShortArray = 6

// entryOf returns the first slot of what shows a slot's value.
func (d *Diagram) entryOf(slot int) (first int, isShown bool) {
	s := d.program.SlotSymbol(slot)
	switch {
	case s.Kind == lang.Local || s.Kind == lang.Shared:
		return slot, !s.Hidden
	case s.Kind == lang.Clock && d.ceilings[slot] == 0:
		return 0, false
	case s.Size <= longestShortArray:
		return d.program.Threads[0].Slot(s), true
	default:
		return slot - (slot-d.program.Threads[0].Slot(s))%s.Stride(), true
	}
}

// Values returns those of the legend that are assigned in n.
func (l Legend) Values(n *Node) (values []Value) {
	p := l.diagram.program
	for _, slot := range l.slots {
		s := p.SlotSymbol(slot)
		if s.Size > 0 && s.Size <= longestShortArray {
			cells := make([]string, s.Size)
			for i := range cells {
				cells[i] = l.diagram.TextAt(n, slot+i*s.Stride())
			}
			values = append(values, Value{s.Name, "[" + strings.Join(cells, ", ") + "]"})
		} else if n.Machine.State()[slot].IsAssigned() {
			values = append(values, Value{p.SlotName(slot), l.diagram.TextAt(n, slot)})
		}
	}
	if l.omitted > 0 {
		values = append(values, Value{Name: "… " + prose.Number(l.omitted) + " more"})
	}
	return values
}

// TextAt returns the value of a slot that some text names. That of a clock may be "> 5".
func (d *Diagram) TextAt(n *Node, slot int) string {
	state := n.Machine.State()
	if ceiling, isClock := d.ceilings[slot]; isClock {
		if now, _ := state[slot].Int(); now >= ceiling {
			return "> " + strconv.Itoa(int(ceiling)-1)
		}
	}
	v, _ := zipper.VariableAt(d.program, state, slot)
	return v.Text
}
