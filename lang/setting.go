package lang

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
)

// A Setting overrides a constant, or else gives a variable its initial value.
// Name is a constant, an array (every cell), or a slot's name: x, a[0], p[1].t.
// It may be a semaphore, but nothing else that synchronises.
type Setting struct {
	Name  string
	Value Value
}

// ParseSetting reads NAME=VALUE, where VALUE is true, false, null, an integer
// or an enum name, which may stand in quotes as in JSON. [Parse] looks the name up.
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
	if word := strings.Trim(written, `"`); IsName(word) {
		return Setting{name, enumValue(normalName(word), noOrdinal)}, nil
	}
	n, err := strconv.ParseInt(strings.Replace(written, "−", "-", 1), 10, 32)
	if err != nil {
		return Setting{}, errors.New(notAValue(name, written, false))
	}
	return Setting{name, Int(int32(n))}, nil
}

func (s Setting) name() string { return normalName(s.Name) }

func notAValue(name, written string, hasEnums bool) string {
	values := "true, false, null or a 32-bit integer"
	if hasEnums {
		values = "true, false, null, a 32-bit integer or a name that an `enum` declares"
	}
	return fmt.Sprintf("cannot set %s to %s: a value is %s", prose.Code(name), prose.Code(written), values)
}

// settingValue returns the zero Value for an enum name that the program lacks.
func (r *resolver) settingValue(setting Setting) Value {
	switch v := setting.Value; {
	case v.IsNull():
		return Null()
	case !v.isEnum():
		return v
	}
	if s := r.globals[setting.Value.String()]; s != nil && s.Kind == EnumName {
		return s.Value
	}
	return Value{}
}

// applySettings sets initial values. Constants took theirs when they were declared.
func (r *resolver) applySettings() {
	textIsSound := r.sawAllText && len(*r.diagnostics) == 0 // or else the name may be in a part that was skipped
	for _, setting := range r.settings {
		if refusal := r.apply(setting); refusal != "" && textIsSound {
			r.diagnostics.add(Diagnostic{Code: SettingError, Message: refusal})
		}
	}
}

func (r *resolver) apply(setting Setting) (refusal string) {
	name, value := setting.name(), r.settingValue(setting)
	if !value.IsAssigned() {
		return notAValue(setting.Name, setting.Value.String(), len(r.program.Enums) > 0)
	}
	if s := r.globals[name]; s != nil && s.Kind == Constant {
		return ""
	}
	if why := r.setSlots(name, value); why != "" {
		return fmt.Sprintf("cannot set %s: %s", prose.Code(setting.Name), why)
	}
	return ""
}

func (r *resolver) setSlots(name string, value Value) (whyNot string) {
	found := false
	for _, v := range r.program.variables {
		if !strings.Contains(name, v.symbol.Name) {
			continue
		}
		isWholeArray := v.symbol.Size > 0 && v.symbol.Name == name
		for slot := v.slot; slot < v.slot+max(1, v.symbol.Size); slot++ {
			if !isWholeArray && v.name(slot) != name {
				continue
			}
			if whyNot = v.symbol.whyNotSet(value); whyNot != "" {
				return whyNot
			}
			r.program.initial[slot], v.symbol.Assigned, found = value, true, true
		}
	}
	if found {
		return ""
	}
	return r.whyNoSlot(name)
}

func (s *Symbol) whyNotSet(value Value) string {
	switch {
	case s.Kind == Semaphore && (value.kind != intKind || value.n < 0):
		return "the count of a semaphore is an integer from 0 up"
	case s.Kind != Semaphore && s.Kind.isObject():
		return "it is " + s.description() + ", which always starts the same"
	case s.isScoped():
		return "it has a value only while its call or loop runs"
	default:
		return ""
	}
}

func (r *resolver) whyNoSlot(name string) string {
	if s := r.globals[name]; s != nil && s.Kind == EnumName {
		return "it is an enum name, which is a value itself"
	}
	for _, v := range r.program.variables {
		if v.symbol.Kind == Local && v.symbol.Name == name {
			return cmp.Or(v.symbol.whyNotSet(Null()), "each thread has its own, so name one, as in "+prose.Code(v.name(v.slot)))
		}
	}
	return "the program has no such constant, variable or array cell"
}
