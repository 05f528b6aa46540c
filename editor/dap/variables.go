package dap

import (
	"strconv"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// An item is one line among the variables, or the result of a watch.
type item struct {
	name, value string
	// id is the name from outside of what has slots, and otherwise "".
	id string
	// cells has a count of 0 unless this is an array.
	cells list
}

func (a *adapter) scopes(arguments protocol.ScopesArguments) (reply, error) {
	f, err := a.handles.frame(arguments.FrameId)
	if err != nil {
		return reply{}, err
	}
	scopes := []protocol.Scope{}
	offer := func(name, hint string, items []item) {
		if len(items) > 0 {
			scopes = append(scopes, protocol.Scope{Name: name, PresentationHint: hint, VariablesReference: a.handles.addList(listOf(items))})
		}
	}
	// An editor opens only the first, and what threads share matters most.
	offer("Shared", "", a.run.sharedItems())
	offer("Private", "locals", a.run.privateItems(f))
	offer("Constants", "", a.run.constantItems())
	return reply{body: protocol.ScopesResponseBody{Scopes: scopes}}, nil
}

func (r *run) privateItems(f frame) (items []item) {
	for _, name := range r.program.NamesAt(r.evaluator(f), f.loc.Stmt) {
		items = append(items, r.itemOf(name, f))
	}
	return items
}

func (r *run) sharedItems() (items []item) {
	if r.program.Timed {
		items = append(items, item{name: "(time)", value: strconv.FormatInt(r.Now().Time(), 10)})
	}
	for slot := 0; slot < len(r.Now().State()); {
		symbol := r.program.SlotSymbol(slot)
		if symbol.Kind != lang.Local {
			items = append(items, r.wholeItem(slot))
		}
		slot += max(symbol.Size, 1) * symbol.Stride()
	}
	return items
}

func (r *run) constantItems() (items []item) {
	for _, symbol := range r.program.Symbols {
		if symbol.Kind == lang.Constant {
			items = append(items, item{name: symbol.Name, value: symbol.Value.String()})
		}
	}
	return items
}

// wholeItem returns the variable, object or array that begins at a slot.
func (r *run) wholeItem(slot int) item {
	const cellsInSummary = 10
	symbol := r.program.SlotSymbol(slot)
	if symbol.Size == 0 {
		return r.cellItem(slot)
	}
	cells := list{symbol.Size, true, func(i int) item { return r.cellItem(slot + i*symbol.Stride()) }}
	summary := wording.List(cells.count, cellsInSummary, ", ", func(i int) string { return cells.at(i).value })
	return item{name: symbol.Name, id: symbol.Name, value: "[" + summary + "]", cells: cells}
}

func (r *run) cellItem(slot int) item {
	v, _ := zipper.VariableAt(r.program, r.Now().State(), slot)
	if !r.Now().State()[slot].IsAssigned() {
		v.Text = "unassigned"
	}
	return item{name: v.Name, id: v.Name, value: v.Text}
}

func (a *adapter) variables(arguments protocol.VariablesArguments) (reply, error) {
	items, err := a.handles.list(arguments.VariablesReference)
	if err != nil {
		return reply{}, err
	}
	variables := []protocol.Variable{}
	first, end := page(items.count, arguments.Start, arguments.Count)
	for i := first; i < end && (arguments.Filter != "named" || !items.isArray); i++ {
		it := items.at(i)
		variables = append(variables, protocol.Variable{
			Name: it.name, Value: it.value, VariablesReference: a.referenceOf(it), IndexedVariables: it.cells.count,
		})
		if it.id != "" {
			variables[len(variables)-1].EvaluateName = it.name
		}
	}
	return reply{body: protocol.VariablesResponseBody{Variables: variables}}, nil
}

func (a *adapter) referenceOf(it item) int {
	if it.cells.count == 0 {
		return 0
	}
	return a.handles.addList(it.cells)
}
