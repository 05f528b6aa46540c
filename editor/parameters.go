package editor

import "zipperlang/lang"

// A Parameter is a name to which a [lang.Setting] can give a value.
type Parameter struct {
	Name string `json:"name"`
	// Kind is "constant", "variable" or "array". Setting an array sets every cell.
	Kind string `json:"kind"`
	// Value is the one in force, settings included; for an array, that of its first cell.
	Value lang.Value `json:"value,omitzero"`
	// Input marks a variable that no statement assigns, so that only a setting can.
	Input bool `json:"input,omitempty"`
	Span  Span `json:"span"`
}

// Parameters returns the constants, then the arrays and variables.
func (d *Document) Parameters() []Parameter {
	p := d.program()
	parameters := []Parameter{}
	for _, s := range p.Symbols {
		if s.Kind == lang.Constant {
			parameters = append(parameters, Parameter{Name: s.Name, Kind: "constant", Value: s.Value, Span: Span(s.Definition)})
		}
	}
	isWritten := map[*lang.Symbol]bool{}
	for name := range d.occurrences() {
		isWritten[name.Symbol] = isWritten[name.Symbol] || name.Writes
	}
	state := p.InitialState()
	for slot := 0; slot < len(state); {
		s := p.SlotSymbol(slot)
		parameter := Parameter{Name: p.SlotName(slot), Kind: "variable", Value: state[slot], Input: !isWritten[s], Span: Span(s.Definition)}
		if s.Kind == lang.Array {
			parameter.Name, parameter.Kind, parameter.Input = s.Name, "array", false
		}
		if s.Kind == lang.Shared || s.Kind == lang.Array || d.isThreadLocal(s) {
			parameters = append(parameters, parameter)
		}
		slot += max(1, s.Size) * s.Stride()
	}
	return parameters
}

// isThreadLocal reports whether s lasts as long as its thread, as the variables of loops and calls do not.
func (d *Document) isThreadLocal(s *lang.Symbol) bool {
	return s.Kind == lang.Local && !s.Hidden && s.Owner != nil && s.Owner.Kind == lang.ThreadDecl && d.scopes()[s] == s.Owner.Span
}
