package promela

import (
	"fmt"
	"strings"
	"unicode"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// A printf is a call of Promela's in the making.
type printf struct{ format, arguments string }

func (p printf) step() step { return step{text: `printf("` + p.format + `"` + p.arguments + ")"} }

func formatted(verb string, value clike.Code) printf { return printf{verb, ", " + value.Text} }

// print writes a line in SPIN's simulations and replays.
func (f *effect) print(args []*lang.Expr) {
	const longest = 200 // SPIN has a buffer for strings
	var pending printf
	flush := func() {
		if pending.format != "" {
			f.add(pending.step())
		}
		pending = printf{}
	}
	write := func(p printf) {
		if len(pending.format) > longest {
			flush()
		}
		pending = printf{pending.format + p.format, pending.arguments + p.arguments}
	}
	for i, arg := range args {
		if i > 0 {
			write(printf{format: " "})
		}
		if arg.Op == lang.Text {
			for _, r := range arg.Symbol.Name {
				write(character(r))
			}
		} else if t := f.Term(arg); t.Is[ranges.Int] == clike.True {
			write(formatted("%d", t.Value))
		} else if t.Is[ranges.Enum] == clike.True {
			write(formatted("%e", t.Value))
		} else {
			flush()
			f.add(printByType(t))
		}
	}
	if len(args) > 0 {
		write(printf{format: `\n`})
	}
	flush()
}

// character passes by its number whatever could mean something to printf, to
// the preprocessor, or in the comments of pan.c, where SPIN copies the text.
func character(r rune) printf {
	if r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,:;!'=+-()<>[]_", r) {
		return printf{format: string(r)}
	}
	return printf{"%c", fmt.Sprint(", ", r)}
}

func printByType(t clike.Term) step {
	choice := oneOf()
	add := func(condition clike.Code, p printf) {
		if condition != clike.False {
			choice.options = append(choice.options, []step{guard(condition), p.step()})
		}
	}
	add(t.Is[ranges.Int], formatted("%d", t.Value))
	add(t.Is[ranges.Enum], formatted("%e", t.Value))
	add(t.Holds(), printf{format: "true"})
	last := printf{format: "false"}
	if isBool := t.Is[ranges.Bool]; isBool != clike.True {
		add(clike.And(isBool, clike.Not(t.Value)), last)
		last.format = "null"
	}
	choice.options = append(choice.options, []step{otherwise, last.step()})
	return choice
}
