package promela

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/lang"
)

const preamble = `/* A Zipper program, exported for SPIN:
 *
 *   spin -a model.pml && cc -O2 -DSAFETY -o pan pan.c && ./pan -m1000000
 *
 * pan finds an error exactly if the program can fail an assertion, get stuck,
 * deadlock or break an invariant. If it says that the search depth is too small,
 * raise -m. Conflicts and warnings are not exported. Types and checks were fitted
 * to the constants, so to change one, export again with --set.
`

// helpers holds the definitions that a model has if it uses them.
var helpers = []struct{ name, definition string }{
	{always, `/* pan rejects a loop whose only step is a plain "true". */
#define ` + always + ` (0 == 0)`},
	{intMax, `/* A result beyond 32 bits is null. */
#define ` + intMax + ` 2147483647
#define ` + intMin + ` (-2147483647 - 1)`},
	// These have no conditional expression, which a formula cannot hold.
	{clike.SumFits, `#define ` + clike.SumFits + `(x, y) ((y) > 0 && (x) <= INT_MOST - (y) || (y) <= 0 && (x) >= INT_LEAST - (y))`},
	{clike.DifferenceFits, `#define ` + clike.DifferenceFits + `(x, y) ((y) > 0 && (x) >= INT_LEAST + (y) || (y) <= 0 && (x) <= INT_MOST + (y))`},
	{clike.ProductFits, `#define ` + clike.ProductFits + `(x, y) ((y) == 0 || \
  (y) > 0 && (x) <= INT_MOST / (y) && (x) >= INT_LEAST / (y) || \
  (y) < 0 && (x) >= INT_MOST / (y) && ((y) == -1 || (x) <= INT_LEAST / (y)))`},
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
	if m.claims != nil {
		p.WriteString(m.claimInstructions())
	}
	p.WriteString(" */\n")
	if size := m.vectorSize(); size > defaultVectorSize {
		fmt.Fprintf(&p, "\n/* A state needs more room than pan has by default. */\nc_decl {\n\\#define VECTORSZ %d\n}\n", size+8-size%8)
	}
	m.printDefinitions(&p)
	p.paragraph()
	for _, v := range m.globals() {
		p.steps("", m.declaration(v))
	}
	m.printBookkeeping(&p)
	for _, process := range m.processes {
		p.paragraph()
		m.printProcess(&p, process)
	}
	for i, c := range m.claims {
		fmt.Fprintf(&p, "\n#if %s == %d %s\n%s\n#endif\n", claimNumber, i+1, asComment(c.comment), c.text)
	}
	return p.String()
}

func (m *model) claimInstructions() string {
	compile, search := "", ""
	if m.Net.Program.Fairness == lang.WeakFairness {
		const processesPerByte = 4
		compile, search = fmt.Sprint(" -DNFAIR=", len(m.Net.Threads)/processesPerByte+3), " -f"
		// With its usual store, pan 6.5.2 under -f can descend for ever in a cycle that a formula does not accept.
		if hasProperty(m.Net.Program) {
			compile += fmt.Sprint(" -DNOREDUCE -DMA=", m.vectorSize())
		}
	}
	return fmt.Sprintf(` *
 * If it finds none, look for a run that breaks each numbered claim at the end:
 *
 *   spin -D%s=1 -a model.pml && cc -O2%s -o pan pan.c && ./pan -a%s -m1000000
`, claimNumber, compile, search)
}

func (m *model) printDefinitions(p *printer) {
	for _, name := range []string{clike.SumFits, clike.DifferenceFits, clike.ProductFits} {
		m.reads[name] = m.reads[name] || slices.ContainsFunc(m.claims, func(c claim) bool { return strings.Contains(c.text, name) })
		m.reads[intMax] = m.reads[intMax] || m.reads[name]
	}
	for _, helper := range helpers {
		if m.reads[helper.name] {
			p.WriteString("\n" + helper.definition + "\n")
		}
	}
	p.paragraph()
	var enums []string
	for _, c := range m.Enums {
		enums = append(enums, c.Name)
	}
	if enums != nil {
		p.line("", "mtype = { "+strings.Join(enums, ", ")+" };", "")
	}
	for _, c := range m.Constants {
		p.line("", "#define "+c.Name+" "+m.Literal(c.Value).Value.Enclosed(), origin(c.Name, c.Symbol))
	}
}

func (m *model) printBookkeeping(p *printer) {
	if hasProperty(m.Net.Program) {
		p.line("", "bool "+started+";", "")
	}
	if m.countsThreads {
		count := 0
		for _, t := range m.Net.Threads {
			if t.Phase == lang.Concurrent && !t.IsDaemon() {
				count++
			}
		}
		p.line("", fmt.Sprintf("byte %s = %d;", running, count), "daemons do not count")
	}
	if m.stopsDaemons {
		p.line("", "bool "+over+";", "")
	}
}

func (m *model) printProcess(p *printer, process *process) {
	if process.name == "" {
		p.line("", "init {", "")
	} else {
		parameter := ""
		if process.index != nil {
			typeName, _ := typeOf(process.index)
			parameter = typeName + " " + process.index.Name
		}
		p.line("", "proctype "+process.name+"("+parameter+") {", process.comment)
	}
	for _, v := range process.locals {
		p.steps(indent, m.declaration(v))
	}
	if process.reads[pick] {
		p.line(indent, "int "+lowScratch+", "+highScratch+";", "")
	}
	for _, name := range []string{cellScratch, placeScratch} {
		if process.reads[name] {
			p.line(indent, "int "+name+";", "")
		}
	}
	if len(process.body) == 0 {
		process.body = []step{skip}
	}
	p.steps(indent, process.body)
	p.line("", "}", "")
}
