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
	written := map[*lang.Symbol]bool{}
	for name := range d.occurrences() {
		written[name.symbol] = written[name.symbol] || name.writes
	}
	state := p.InitialState()
	for slot := 0; slot < len(state); {
		s := p.SlotSymbol(slot)
		parameter := Parameter{Name: p.SlotName(slot), Kind: "variable", Value: state[slot], Input: !written[s], Span: Span(s.Definition)}
		if s.Kind == lang.Array {
			parameter.Name, parameter.Kind, parameter.Input = s.Name, "array", false
		}
		parameters = append(parameters, parameter)
		slot += max(1, s.Size)
	}
	return parameters
}
