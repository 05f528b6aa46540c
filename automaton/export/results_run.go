package export

import (
	"fmt"
	"io"

	"zipperlang/zipper"
)

// RunJSON writes a run as one line of JSON, the line of "zls run --json". With
// withTrace it holds every small step; the steps are streamed, so a trace of any
// length needs no memory.
func RunJSON(w io.Writer, result *zipper.Result, withTrace bool) error {
	out := newResultWriter(w, result.End.Program())
	fmt.Fprintf(out, `{"format":%d,"outcome":"%s","steps":%d`, resultFormat, result.Outcome, result.Steps)
	if result.Outcome == zipper.OutcomeDiverges {
		fmt.Fprintf(out, `,"period":%d`, result.Period)
	}
	if result.TimeStops {
		out.WriteString(`,"timeStops":true`)
	}
	out.time(result.End.Time())
	out.variables("state", zipper.Variables(out.program, result.End.State()))
	if len(result.Faults) > 0 {
		out.list("faults", len(result.Faults), func(i int) {
			fault := result.Faults[i]
			out.WriteByte('{')
			out.remark(fault.Thread, fault.Stmt, fault.Message)
			out.WriteByte('}')
		})
	}
	// Whoever cancels a run does not want to wait for it to be taken again.
	if result.Outcome != zipper.OutcomeCancelled {
		out.runOutput(result)
	}
	if withTrace {
		out.smallSteps(result)
	}
	out.WriteString("}\n")
	return out.Flush()
}

func (out *resultWriter) runOutput(result *zipper.Result) {
	separator := `,"output":[`
	for step := range result.Printed() {
		for _, line := range step.Output {
			if _, err := out.WriteString(separator + jsonString(line)); err != nil {
				return
			}
			separator = ","
		}
	}
	if separator == "," {
		out.WriteByte(']')
	}
}

func (out *resultWriter) smallSteps(result *zipper.Result) {
	out.WriteString(`,"trace":[`)
	separator := ""
	for step := range result.Trace() {
		_, err := fmt.Fprintf(out, `%s{"thread":%s,"rule":"%s","from":%d,"to":%d`,
			separator, out.threadNames[step.Thread], step.Rule, step.From.Node(), step.To.Node())
		if err != nil {
			return
		}
		out.time(step.Time)
		out.strings("output", step.Output)
		out.WriteByte('}')
		separator = ","
	}
	out.WriteByte(']')
}
