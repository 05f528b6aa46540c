package lang

import (
	"strings"
	"sync"
)

// enumNames numbers the enum names of all programs, so that a Value can print
// itself and still be eight bytes without a pointer.
var enumNames = struct {
	sync.RWMutex
	kinds map[string]valueKind
	names []string // from firstEnumKind on
}{kinds: map[string]valueKind{}}

// noOrdinal marks the enum name of a [Setting], which no program has declared yet.
const noOrdinal = -1

func enumValue(name string, ordinal int) Value {
	enumNames.Lock()
	defer enumNames.Unlock()
	kind, known := enumNames.kinds[name]
	if !known {
		name = strings.Clone(name) // or it would keep its program's text alive
		kind = firstEnumKind + valueKind(len(enumNames.names))
		enumNames.kinds[name], enumNames.names = kind, append(enumNames.names, name)
	}
	return Value{kind, int32(ordinal)}
}

func enumName(kind valueKind) string {
	enumNames.RLock()
	defer enumNames.RUnlock()
	return enumNames.names[kind-firstEnumKind]
}

// Enum returns the place of v in [Program.Enums], and whether v is an enum name.
// From [ParseSetting], which knows no program, the place is -1.
func (v Value) Enum() (ordinal int, ok bool) { return int(v.n), v.isEnum() }

func (v Value) isEnum() bool { return v.kind >= firstEnumKind }
