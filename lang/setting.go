package lang

import (
	"fmt"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
)

// A Setting overrides a constant, or else gives a variable its initial value.
// Name is a constant, an array (every cell), or a slot's name: x, a[0], p[1].t.
type Setting struct {
	Name  string
	Value Value
}

// ParseSetting reads NAME=VALUE, where VALUE is true, false, null or an integer.
func ParseSetting(text string) (Setting, error) {
	name, written, found := strings.Cut(text, "=")
	name, written = strings.TrimSpace(name), strings.TrimSpace(written)
	if !found || name == "" {
		return Setting{}, fmt.Errorf("%s is not of the form NAME=VALUE", prose.Code(text))
	}
	for _, value := range []Value{Bool(true), Bool(false), Null()} {
		if isWord(written, value.String()) {
			return Setting{name, value}, nil
		}
	}
	n, err := strconv.ParseInt(strings.Replace(written, "−", "-", 1), 10, 32)
	if err != nil {
		return Setting{}, fmt.Errorf("cannot set %s to %s: a value is true, false, null or a 32-bit integer", prose.Code(name), prose.Code(written))
	}
	return Setting{name, Int(int32(n))}, nil
}

func (s Setting) name() string { return normalName(s.Name) }

func (s Setting) value() Value {
	if s.Value.IsNull() {
		return Null()
	}
	return s.Value
}

// applySettings sets initial values. Constants took theirs when they were declared.
func (r *resolver) applySettings() {
	textIsSound := r.sawAllText && len(*r.diagnostics) == 0 // or else the name may be in a part that was skipped
	for _, setting := range r.settings {
		name := setting.name()
		if s := r.globals[name]; s != nil && s.Kind == Constant {
			continue
		}
		if !r.setSlots(name, setting.value()) && textIsSound {
			message := fmt.Sprintf("cannot set %s: %s", prose.Code(setting.Name), r.whyNoSlot(name))
			r.diagnostics.add(Diagnostic{Code: SettingError, Message: message})
		}
	}
}

func (r *resolver) whyNoSlot(name string) string {
	for _, v := range r.program.variables {
		if v.symbol.Kind == Local && v.symbol.Name == name {
			return "each thread has its own, so name one, as in " + prose.Code(v.name(v.slot))
		}
	}
	return "the program has no such constant, variable or array cell"
}

func (r *resolver) setSlots(name string, value Value) (found bool) {
	for _, v := range r.program.variables {
		if !strings.Contains(name, v.symbol.Name) {
			continue
		}
		isWholeArray := v.symbol.Kind == Array && v.symbol.Name == name
		for slot := v.slot; slot < v.slot+max(1, v.symbol.Size); slot++ {
			if isWholeArray || v.name(slot) == name {
				r.program.initial[slot], v.symbol.Assigned, found = value, true, true
			}
		}
	}
	return found
}
