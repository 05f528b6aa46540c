package export

import (
	"context"
	"fmt"
	"io"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// CheckJSON writes the result of checking p as one line of JSON, the line of
// "zls check --json". The file name is only copied to the output.
func CheckJSON(w io.Writer, file string, p *lang.Program, result *check.Result) error {
	return CheckJSONContext(context.Background(), w, file, p, result)
}

// CheckJSONContext is [CheckJSON] that hurries once ctx has ended. The line is
// still whole, but a long trace is cut short, and its finding says so.
func CheckJSONContext(ctx context.Context, w io.Writer, file string, p *lang.Program, result *check.Result) error {
	const spareSteps = 20_000
	out := &checkWriter{newResultWriter(w, p), ctx, spareSteps}
	fmt.Fprintf(out, `{"format":%d,"file":%s,"verdict":"%s","complete":%t,"states":%d,"depth":%d`,
		resultFormat, jsonString(file), result.Verdict, result.Complete, result.States, result.Depth)
	if result.Reduced {
		out.WriteString(`,"reduced":true`)
	}
	if len(result.Reductions) > 0 {
		out.list("reductions", len(result.Reductions), func(i int) { out.WriteString(jsonString(string(result.Reductions[i]))) })
	}
	if result.Stop != "" {
		fmt.Fprintf(out, `,"stop":"%s"`, result.Stop)
	}
	if g := result.Growing; g != nil {
		fmt.Fprintf(out, `,"growing":{"variable":%s,"min":%d,"max":%d`, jsonString(g.Variable), g.Min, g.Max)
		if g.Choice != nil {
			fmt.Fprintf(out, `,"choiceLine":%d`, out.lines().Line(g.Choice.Span.Start))
		}
		out.WriteByte('}')
	}
	if established := result.Established(); established != "" {
		out.WriteString(`,"established":` + jsonString(established))
	}
	if len(result.Claims) > 0 {
		out.list("claims", len(result.Claims), func(i int) { out.claim(result.Claims[i]) })
	}
	if result.Outcomes != nil {
		out.list("outcomes", len(result.Outcomes), func(i int) { out.outcome(result.Outcomes[i]) })
	}
	if result.OutcomesCut || result.Outcomes != nil && len(result.Outcomes) == 0 && !result.Complete {
		out.WriteString(`,"outcomesCut":true`)
	}
	out.list("findings", len(result.Findings), func(i int) { out.finding(result.Findings[i]) })
	out.WriteString("}\n")
	return out.Flush()
}

type checkWriter struct {
	*resultWriter
	ctx context.Context
	// spareSteps may still be written after ctx has ended, so that a long trace does not cost the short ones.
	spareSteps int
}

func (out *checkWriter) claim(claim check.Claim) {
	line, column := out.lines().Position(claim.Stmt.Span.Start)
	fmt.Fprintf(out, `{"kind":"%s","line":%d,"column":%d,"verdict":"%s"}`, claim.Kind, line, column, claim.Verdict)
}

func (out *checkWriter) outcome(outcome check.Outcome) {
	out.WriteByte('{')
	for i, slot := range outcome.Slots {
		if i > 0 {
			out.WriteByte(',')
		}
		value, _ := outcome.Values[i].MarshalJSON() // a value always encodes
		out.member(slot, out.program.SlotName(slot), value)
	}
	out.WriteByte('}')
}

func (out *checkWriter) finding(f check.Finding) {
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
	if fix := f.Fix; fix != nil {
		line, column := out.lines().Position(fix.Span.Start)
		endLine, endColumn := out.lines().Position(fix.Span.End)
		fmt.Fprintf(out, `,"fix":{"title":%s,"line":%d,"column":%d,"endLine":%d,"endColumn":%d,"text":%s}`,
			jsonString(fix.Title), line, column, endLine, endColumn, jsonString(fix.Text))
	}
	if f.Kind != check.Unreachable && f.Kind != check.Suspicious {
		out.time(f.Trace.EndTime())
	}
	if start, isLasso := f.Trace.CycleStart(); isLasso {
		fmt.Fprintf(out, `,"cycleStart":%d`, start)
	}
	out.WriteString(`,"trace":[`)
	written := out.steps(f.Trace)
	out.WriteByte(']')
	if written < f.Trace.Len() {
		fmt.Fprintf(out, `,"stepsLeftOut":%d`, f.Trace.Len()-written)
	}
	out.WriteByte('}')
}

func (out *checkWriter) steps(trace check.Trace) (written int) {
	if trace.Len() == 0 || trace.Len() > out.spareSteps && out.ctx.Err() != nil {
		return 0
	}
	state, separator := out.program.InitialState(), ""
	if out.ctx.Err() != nil {
		out.spareSteps -= len(state) / 100 // what it costs to begin
	}
	for step := range trace.Steps() {
		if out.ctx.Err() != nil {
			if trace.Len()-written > out.spareSteps {
				break
			}
			out.spareSteps--
		}
		_, err := fmt.Fprintf(out, `%s{"thread":%s,"rule":"%s","line":%d,"from":%d,"to":%d`,
			separator, out.threadNames[step.Thread], step.Rule, out.lines().Line(step.Stmt.Span.Start), step.From, step.To)
		if err != nil {
			break
		}
		for _, change := range step.Changes {
			state[change.Slot] = change.New
		}
		out.time(step.Time)
		out.variables("changes", slices.Values(zipper.Changed(out.program, state, step.Changes)))
		out.strings("output", step.Output)
		out.WriteByte('}')
		written, separator = written+1, ","
	}
	return written
}
