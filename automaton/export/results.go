package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"zipperlang/automaton/check"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// resultFormat is the "format" field of the JSON of a run and of a check.
const resultFormat = 1

// RunJSON writes a run as one line of JSON, the line of "zls run --json". With
// withTrace it holds every small step; the steps are streamed, so a trace of any
// length needs no memory.
func RunJSON(w io.Writer, result *zipper.Result, withTrace bool) error {
	out := newResultWriter(w, result.End.Program())
	fmt.Fprintf(out, `{"format":%d,"outcome":"%s","steps":%d`, resultFormat, result.Outcome, result.Steps)
	if result.Outcome == zipper.OutcomeDiverges {
		fmt.Fprintf(out, `,"period":%d`, result.Period)
	}
	var assigned []zipper.Change
	for slot, value := range result.End.State() {
		if value.IsAssigned() {
			assigned = append(assigned, zipper.Change{Slot: slot, New: value})
		}
	}
	out.values("state", assigned)
	if len(result.Faults) > 0 {
		out.list("faults", len(result.Faults), func(i int) {
			fault := result.Faults[i]
			out.WriteByte('{')
			out.remark(fault.Thread, fault.Stmt, fault.Message)
			out.WriteByte('}')
		})
	}
	if withTrace {
		out.smallSteps(result)
	}
	out.WriteString("}\n")
	return out.Flush()
}

// CheckJSON writes the result of checking p as one line of JSON, the line of
// "zls check --json". The file name is only copied to the output.
func CheckJSON(w io.Writer, file string, p *lang.Program, result *check.Result) error {
	out := newResultWriter(w, p)
	fmt.Fprintf(out, `{"format":%d,"file":%s,"verdict":"%s","complete":%t,"states":%d,"depth":%d`,
		resultFormat, jsonString(file), result.Verdict, result.Complete, result.States, result.Depth)
	if result.Reduced {
		out.WriteString(`,"reduced":true`)
	}
	if result.Stop != "" {
		fmt.Fprintf(out, `,"stop":"%s"`, result.Stop)
	}
	if g := result.Growing; g != nil {
		fmt.Fprintf(out, `,"growing":{"variable":%s,"min":%d,"max":%d}`, jsonString(g.Variable), g.Min, g.Max)
	}
	out.list("findings", len(result.Findings), func(i int) { out.finding(result.Findings[i]) })
	out.WriteString("}\n")
	return out.Flush()
}

// A resultWriter writes JSON piece by piece, since encoding/json would hold a
// whole trace in memory and would sort a[10] before a[2]. The first
// error of a write ends a trace early, and comes back from Flush.
type resultWriter struct {
	*bufio.Writer
	program     *lang.Program
	lines       *lang.Lines
	threadNames []string       // quoted
	slotNames   map[int]string // quoted
}

func newResultWriter(w io.Writer, p *lang.Program) *resultWriter {
	out := &resultWriter{Writer: bufio.NewWriter(w), program: p, lines: lang.NewLines(p.Text), slotNames: map[int]string{}}
	for _, thread := range p.Threads {
		out.threadNames = append(out.threadNames, jsonString(thread.Name))
	}
	return out
}

func (out *resultWriter) smallSteps(result *zipper.Result) {
	out.WriteString(`,"trace":[`)
	separator := ""
	for step := range result.Trace() {
		_, err := fmt.Fprintf(out, `%s{"thread":%s,"rule":"%s","from":%d,"to":%d}`,
			separator, out.threadNames[step.Thread], step.Rule, step.From.Node(), step.To.Node())
		if err != nil {
			return
		}
		separator = ","
	}
	out.WriteByte(']')
}

func (out *resultWriter) finding(f check.Finding) {
	fmt.Fprintf(out, `{"kind":"%s","severity":"%s",`, f.Kind, f.Kind.Severity())
	out.remark(f.Thread, f.Stmt, f.Message)
	if len(f.Related) > 0 {
		out.list("related", len(f.Related), func(i int) {
			related := f.Related[i]
			out.WriteByte('{')
			out.remark(related.Thread, related.Stmt, related.Message)
			out.WriteByte('}')
		})
	}
	out.WriteString(`,"trace":[`)
	separator := ""
	for step := range f.Trace.Steps() {
		_, err := fmt.Fprintf(out, `%s{"thread":%s,"rule":"%s","line":%d,"from":%d,"to":%d`,
			separator, out.threadNames[step.Thread], step.Rule, out.lines.Line(step.Stmt.Span.Start), step.From, step.To)
		if err != nil {
			return
		}
		out.values("changes", step.Changes)
		out.WriteByte('}')
		separator = ","
	}
	out.WriteString("]}")
}

// remark writes the fields that say something of one thread at one statement.
func (out *resultWriter) remark(thread int, stmt *lang.Stmt, message string) {
	line, column := out.lines.Position(stmt.Span.Start)
	fmt.Fprintf(out, `"thread":%s,"line":%d,"column":%d,"message":%s`, out.threadNames[thread], line, column, jsonString(message))
}

// list writes a further field whose value is an array.
func (out *resultWriter) list(field string, length int, writeItem func(i int)) {
	out.WriteString(`,"` + field + `":[`)
	for i := range length {
		if i > 0 {
			out.WriteByte(',')
		}
		writeItem(i)
	}
	out.WriteByte(']')
}

// values writes a further field that maps the name of each slot to its new value.
func (out *resultWriter) values(field string, changes []zipper.Change) {
	out.WriteString(`,"` + field + `":{`)
	for i, change := range changes {
		if i > 0 {
			out.WriteByte(',')
		}
		name, known := out.slotNames[change.Slot]
		if !known {
			name = jsonString(out.program.SlotName(change.Slot))
			out.slotNames[change.Slot] = name
		}
		out.WriteString(name + ":" + change.New.String())
	}
	out.WriteByte('}')
}

// jsonString quotes text. It leaves <, > and & as they are, and escapes all that a terminal would obey.
func jsonString(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // neither a string nor a Builder can fail
	var quoted strings.Builder
	for _, r := range strings.TrimSuffix(b.String(), "\n") {
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&quoted, `\u%04x`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return quoted.String()
}
