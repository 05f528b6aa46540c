package promela

import (
	"fmt"
	"strings"

	"zipperlang/internal/hoststack"
)

const preamble = `/* A Zipper program, exported for SPIN:
 *
 *   spin -a model.pml && cc -O2 -DSAFETY -o pan pan.c && ./pan -m1000000
 *
 * pan finds an error exactly if the program can fail an assertion, get stuck or
 * deadlock. If it says that the search depth is too small, raise -m. Conflicts
 * and warnings are not exported. Types and checks were fitted to the constants,
 * so to change one, export again with --set.
 */
`

// helpers holds the definitions that a model has if it uses them.
var helpers = []struct{ name, definition string }{
	{always, `/* pan rejects a loop whose only step is a plain "true". */
#define ` + always + ` (0 == 0)`},
	{intMax, `/* A result beyond 32 bits is null. */
#define ` + intMax + ` 2147483647
#define ` + intMin + ` (-2147483647 - 1)`},
	{sumFits, `#define ` + sumFits + `(x, y) ((y) > 0 -> (x) <= INT_MOST - (y) : (x) >= INT_LEAST - (y))`},
	{differenceFits, `#define ` + differenceFits + `(x, y) ((y) > 0 -> (x) >= INT_LEAST + (y) : (x) <= INT_MOST + (y))`},
	{productFits, `#define ` + productFits + `(x, y) ((y) == 0 || \
  ((y) > 0 -> (x) <= INT_MOST / (y) && (x) >= INT_LEAST / (y) \
    : (x) >= INT_MOST / (y) && ((y) == -1 || (x) <= INT_LEAST / (y))))`},
	{pick, `/* Leaves any value from pick_low to pick_high in both. Halving keeps the search shallow. */
inline ` + pick + `() {
  do
  :: pick_low < pick_high -> pick_high = (pick_low & pick_high) + ((pick_low ^ pick_high) >> 1);
  :: pick_low < pick_high -> pick_low = (pick_low & pick_high) + ((pick_low ^ pick_high) >> 1) + 1;
  :: else -> break;
  od;
}`},
}

// String returns the text of the model.
func (m *model) String() string {
	var p printer
	p.WriteString(preamble)
	if size := m.vectorSize(); size > defaultVectorSize {
		fmt.Fprintf(&p, "\n/* A state needs more room than pan has by default. */\nc_decl {\n\\#define VECTORSZ %d\n}\n", size+8-size%8)
	}
	m.reads[intMax] = m.reads[sumFits] || m.reads[differenceFits] || m.reads[productFits]
	for _, helper := range helpers {
		if m.reads[helper.name] {
			p.WriteString("\n" + helper.definition + "\n")
		}
	}
	p.paragraph()
	for _, v := range m.constants {
		if !v.symbol.Value.IsNull() {
			p.line("", "#define "+v.name+" "+literal(v.symbol.Value).at(atomLevel), v.origin())
		}
	}
	p.paragraph()
	for _, v := range m.globals {
		p.steps("", m.declaration(v, m.program.Threads[0]))
	}
	for _, process := range m.processes {
		p.paragraph()
		m.printProcess(&p, process)
	}
	return p.String()
}

func (m *model) printProcess(p *printer, process *process) {
	if process.name == "" {
		p.line("", "init {", "")
	} else {
		parameter := ""
		if process.index != nil {
			typeName, _ := m.typeOf(process.index)
			parameter = typeName + " " + process.index.name
		}
		p.line("", "proctype "+process.name+"("+parameter+") {", m.variables[process.threads[0].Decl.Names[0].Symbol].origin())
	}
	for _, v := range process.locals {
		p.steps(indent, m.declaration(v, process.threads[0]))
	}
	if process.reads[pick] {
		p.line(indent, "int "+lowScratch+", "+highScratch+";", "")
	}
	if process.reads[cellScratch] {
		p.line(indent, "int "+cellScratch+";", "")
	}
	if len(process.body) == 0 {
		process.body = []step{skip}
	}
	p.steps(indent, process.body)
	p.line("", "}", "")
}

const (
	indent = "  "
	// Deeper nesting gets no more indentation, or the text would grow with its square.
	widestMargin = 120
	lineWidth    = 100
)

type printer struct{ strings.Builder }

func (p *printer) paragraph() {
	if !strings.HasSuffix(p.String(), "\n\n") {
		p.WriteByte('\n')
	}
}

func (p *printer) line(margin, text, comment string) {
	p.WriteString(margin + text)
	if comment != "" {
		p.WriteString(" /* " + comment + " */")
	}
	p.WriteByte('\n')
}

func (p *printer) steps(margin string, steps []step) { p.sequence(margin, margin, steps) }

// sequence prints steps, the first after its own margin.
func (p *printer) sequence(firstMargin, margin string, steps []step) {
	if len(margin) > widestMargin {
		hoststack.Unwind()
		firstMargin, margin = firstMargin[len(margin)-widestMargin:], margin[:widestMargin]
	}
	for i, s := range steps {
		switch {
		case s.body != nil:
			p.atomic(firstMargin, margin, s.body)
		case s.options != nil:
			p.line(firstMargin, s.text, "")
			for _, option := range s.options {
				p.option(margin, option)
			}
			p.line(margin, map[string]string{"if": "fi;", "do": "od;"}[s.text], "")
		default:
			p.line(firstMargin, s.text+s.separator(i == len(steps)-1), s.comment)
		}
		firstMargin = margin
	}
}

func (s step) separator(isLast bool) string {
	if s.isGuard && !isLast {
		return " ->"
	}
	return ";"
}

func (p *printer) option(margin string, steps []step) {
	const mostOnALine = 3
	if text, comment, ok := oneLine(steps, lineWidth-len(margin)); ok && len(steps) <= mostOnALine {
		p.line(margin, ":: "+text+";", comment)
	} else {
		p.sequence(margin+":: ", margin+"   ", steps)
	}
}

func (p *printer) atomic(firstMargin, margin string, body []step) {
	if text, comment, ok := oneLine(body, lineWidth-len(margin+"atomic {  };")); ok {
		p.line(firstMargin, "atomic { "+text+" };", comment)
		return
	}
	p.line(firstMargin, "atomic {", "")
	p.steps(margin+indent, body)
	p.line(margin, "};", "")
}

// oneLine joins simple steps, if they fit in room and only the last has a comment.
func oneLine(steps []step, room int) (text, comment string, ok bool) {
	for i, s := range steps {
		if s.body != nil || s.options != nil || comment != "" || len(text) > room {
			return "", "", false
		}
		if text, comment = text+s.text, s.comment; i < len(steps)-1 {
			text += s.separator(false) + " "
		}
	}
	return text, comment, len(text) <= room
}
