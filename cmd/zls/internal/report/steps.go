package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// longRules holds the rules whose names are longer than any of the paper's, by their statement.
var longRules = map[lang.StmtKind]zipper.Rule{
	lang.Progress: zipper.SProgress, lang.Wait: zipper.SWaitJoin, lang.Acquire: zipper.SAcquire, lang.Release: zipper.SRelease,
	lang.WaitCondition: zipper.SWaitCondition, lang.NotifyAll: zipper.SNotifyAll, lang.Receive: zipper.SReceive,
}

// Steps streams a row for each step of a run, but for the first few, which an
// earlier call has printed. The widths of the columns come from the program,
// since the trace may be too long to look at twice.
func (p *Printer) Steps(result *zipper.Result, shown int64) error {
	const widestStatement, roomForChange = 44, 16
	stepWidth := max(len("step"), len(strconv.FormatInt(result.Steps, 10)))
	lineWidth := max(len("line"), len(strconv.Itoa(p.lines().Count())))
	timeWidth := max(len("time"), len(strconv.FormatInt(result.End.Time(), 10)))
	threadWidth, ruleWidth, nodeWidth, statementWidth := len("thread"), len("SWhileT"), 0, len("statement")
	measured := map[*lang.Stmt]bool{}
	for i, thread := range p.program.Threads {
		locations := result.End.Locations(i)
		threadWidth = max(threadWidth, width(thread.Name))
		nodeWidth = max(nodeWidth, width(zipper.NodeName(2*len(locations)-1)))
		if measured[thread.Body] {
			continue
		}
		measured[thread.Body] = true
		for _, l := range locations {
			statementWidth = max(statementWidth, min(width(l.Stmt.Head()), widestStatement))
			ruleWidth = max(ruleWidth, len(longRules[l.Stmt.Kind].String()))
		}
	}
	row := func(step, time, thread, rule, nodes, line, statement, change string) string {
		cells := []string{padLeft(step, stepWidth)}
		if p.program.Timed {
			cells = append(cells, padLeft(time, timeWidth))
		}
		if len(p.program.Threads) > 1 {
			cells = append(cells, padRight(thread, threadWidth))
		}
		cells = append(cells, padRight(rule, ruleWidth), padRight(nodes, 2*nodeWidth+width(" → ")),
			padLeft(line, lineWidth), padRight(statement, statementWidth), change)
		return strings.TrimRight(strings.Join(cells, gap), " ")
	}
	if excess := width(row("", "", "", "", "", "", "", "?")) - 1 + roomForChange - p.screen.Width; excess > 0 {
		statementWidth = min(statementWidth, max(narrowestStatement, statementWidth-excess))
	}
	if shown == 0 && result.Steps > 0 {
		fmt.Fprintln(p.out, p.styled(bold, row("step", "time", "thread", "rule", "node", "line", "statement", "change")))
	}
	run, count := follow(p.program), int64(0)
	for step := range result.Trace() {
		if count++; count <= shown {
			run.apply(step.Changes)
			continue
		}
		thread, line := p.threadName(step.Thread), strconv.Itoa(p.lines().Line(step.Stmt.Span.Start))
		nodes, statement := padRight(step.From.String(), nodeWidth)+" → "+step.To.String(), run.statement(step.Thread, step.Stmt)
		if run.apply(step.Changes); step.Rule == zipper.STick {
			thread, nodes, line, statement = "", "", "", "time +"+prose.Number(-step.Choice)
		}
		text := row(strconv.FormatInt(count, 10), strconv.FormatInt(step.Time, 10), thread, step.Rule.String(), nodes, line,
			clip(statement, statementWidth), strings.Join(append(run.changes(step.Changes, true), printed(step.Output)...), ", "))
		if slices.Contains([]zipper.Rule{zipper.SFalse, zipper.SSeq, zipper.SEmpty, zipper.SLabel}, step.Rule) {
			text = p.styled(faint, text)
		}
		if _, err := fmt.Fprintln(p.out, text); err != nil {
			return err
		}
	}
	return p.out.Flush()
}
