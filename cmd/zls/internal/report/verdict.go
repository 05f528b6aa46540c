package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// verdict sums up a check in a line, and says under it why the search is not complete.
func (p *Printer) verdict(result *check.Result, limits check.Limits) {
	styles := map[check.Verdict]style{check.Safe: green, check.Unsafe: red, check.Unknown: yellow}
	parts := []string{p.styled(styles[result.Verdict], string(result.Verdict))}
	counts := map[check.Severity]int{}
	for _, f := range result.Findings {
		counts[f.Kind.Severity()]++
	}
	for _, severity := range []check.Severity{check.Error, check.Warning} {
		if counts[severity] > 0 {
			parts = append(parts, prose.Count(counts[severity], string(severity)))
		}
	}
	states := prose.Count(result.States, "state")
	if result.Reduced {
		states += " after reduction"
	}
	p.headline(p.file, strings.Join(append(parts, states), ", "))
	if result.Stop == check.FirstError {
		p.paragraph("The search stopped at the first error; --all looks for more.")
	} else if !result.Complete {
		p.cutShort(result, limits)
	}
}

// cutShort says how far a search got, and what may get it further.
func (p *Printer) cutShort(result *check.Result, limits check.Limits) {
	cause, flag := "was interrupted", ""
	switch result.Stop {
	case check.StateLimit:
		cause, flag = "reached the state limit", "--max-states"
	case check.MemoryLimit:
		cause, flag = "reached the memory limit of "+Size(limits.Memory), "--max-memory"
	case check.TimeLimit:
		cause, flag = "reached the time limit of "+limits.Time.String(), "--timeout"
	}
	p.paragraph(fmt.Sprintf("The search %s at depth %s.", cause, prose.Number(result.Depth)))
	outlook := "There may be an error further on"
	if result.Verdict == check.Unsafe {
		outlook = "There may be more errors further on"
	}
	if flag != "" {
		outlook += "; " + flag + " raises the limit"
	}
	p.paragraph(outlook + ".")
	if g := result.Growing; g != nil {
		p.paragraph(fmt.Sprintf("%s keeps growing (%s to %s so far); it may need a bound.",
			prose.Code(g.Variable), prose.Number(int64(g.Min)), prose.Number(int64(g.Max))))
	}
}

// Progress says how far a running search has come.
func Progress(progress check.Progress, memoryLimit int64) string {
	return fmt.Sprintf("%s: %s, depth %s, %s of %s", progress.Elapsed.Truncate(time.Second),
		prose.Count(progress.States, "state"), prose.Number(progress.Depth), Size(progress.Memory), Size(memoryLimit))
}

// Size writes a number of bytes as --max-memory reads it.
func Size(bytes int64) string {
	amount, units := float64(bytes), []string{"B", "KiB", "MiB", "GiB", "TiB"}
	for amount >= 1024 && len(units) > 1 {
		amount, units = amount/1024, units[1:]
	}
	return strconv.FormatFloat(math.Round(amount*10)/10, 'f', -1, 64) + " " + units[0]
}
