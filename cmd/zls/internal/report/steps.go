package report

import (
	"fmt"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Steps streams a row for each step of a run, but for the first few, which an
// earlier call has printed. The widths of the columns come from the program,
// since the trace may be too long to look at twice.
func (p *Printer) Steps(result *zipper.Result, printed int64) error {
	const widestStatement, roomForChange = 44, 16
	stepWidth := max(len("step"), len(strconv.FormatInt(result.Steps, 10)))
	lineWidth := max(len("line"), len(strconv.Itoa(p.lines.Count())))
	threadWidth, nodeWidth, statementWidth := len("thread"), 0, len("statement")
	statements := map[*lang.Stmt]string{}
	for i, thread := range p.program.Threads {
		locations := result.End.Locations(i)
		threadWidth = max(threadWidth, width(thread.Name))
		nodeWidth = max(nodeWidth, width(zipper.NodeName(2*len(locations)-1)))
		if _, seen := statements[thread.Body]; seen {
			continue
		}
		for _, l := range locations {
			statements[l.Stmt] = l.Stmt.Head()
			statementWidth = max(statementWidth, min(width(statements[l.Stmt]), widestStatement))
		}
	}
	row := func(step, thread, rule, nodes, line, statement, change string) string {
		cells := []string{padLeft(step, stepWidth)}
		if len(p.program.Threads) > 1 {
			cells = append(cells, padRight(thread, threadWidth))
		}
		cells = append(cells, padRight(rule, len("SWhileT")), padRight(nodes, 2*nodeWidth+width(" → ")),
			padLeft(line, lineWidth), padRight(statement, statementWidth), change)
		return strings.TrimRight(strings.Join(cells, gap), " ")
	}
	if excess := width(row("", "", "", "", "", "", "?")) - 1 + roomForChange - p.screen.Width; excess > 0 {
		statementWidth = min(statementWidth, max(narrowestStatement, statementWidth-excess))
	}
	for stmt, text := range statements {
		statements[stmt] = clip(text, statementWidth)
	}
	if printed == 0 && result.Steps > 0 {
		fmt.Fprintln(p.out, p.styled(bold, row("step", "thread", "rule", "node", "line", "statement", "change")))
	}
	count := int64(0)
	for step := range result.Trace() {
		if count++; count <= printed {
			continue
		}
		stmt := step.From.Loc.Stmt
		text := row(strconv.FormatInt(count, 10), p.threadName(step.Thread), step.Rule.String(),
			padRight(step.From.String(), nodeWidth)+" → "+step.To.String(),
			strconv.Itoa(p.lines.Line(stmt.Span.Start)), statements[stmt], strings.Join(p.changes(step.Changes, true), ", "))
		if step.Rule == zipper.SFalse || step.Rule == zipper.SSeq || step.Rule == zipper.SEmpty {
			text = p.styled(faint, text)
		}
		if _, err := fmt.Fprintln(p.out, text); err != nil {
			return err
		}
	}
	return p.out.Flush()
}

// changes lists new values. If they are all one thread's doing, its locals need no prefix.
func (p *Printer) changes(changes []zipper.Change, ofOneThread bool) []string {
	const most = 8
	var parts []string
	for i, change := range changes {
		if i == most {
			parts = append(parts, "and "+prose.Number(len(changes)-most)+" more")
			break
		}
		name := p.program.SlotName(change.Slot)
		if symbol := p.program.SlotSymbol(change.Slot); ofOneThread && symbol.Kind == lang.Local {
			name = symbol.Name
		}
		parts = append(parts, name+" = "+change.New.String())
	}
	return parts
}
