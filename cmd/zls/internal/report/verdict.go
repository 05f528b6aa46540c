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

var verdictStyles = map[check.Verdict]style{check.Safe: green, check.Unsafe: red, check.Unknown: yellow}

// verdict sums up a check in a line. Under it stand the claims, and why the search is not complete.
func (p *Printer) verdict(result *check.Result, limits check.Limits) {
	verdict, established := p.styled(verdictStyles[result.Verdict], string(result.Verdict)), result.Established()
	if result.Verdict == check.Safe && established != "" {
		verdict += ": " + established + "; "
	} else {
		verdict += ", "
	}
	p.headline(p.file, verdict+tally(result))
	p.claims(result.Claims)
	if result.Verdict == check.Unknown && established != "" {
		p.paragraph("Established so far: " + established + ".")
	}
	if result.Complete {
		return
	}
	switch result.Stop {
	case check.FirstError:
		p.paragraph("The search stopped at the first error; --all looks for more.")
	case check.FormulaLimit:
		p.paragraph("A property is too large to be judged.")
	case check.StateLimit:
		p.cutShort(result, "reached the state limit", "--max-states")
	case check.MemoryLimit:
		p.cutShort(result, "reached the memory limit of "+Size(limits.Memory), "--max-memory")
	case check.TimeLimit:
		p.cutShort(result, "reached the time limit of "+limits.Time.String(), "--timeout")
	case check.Cancelled:
		p.cutShort(result, "was interrupted", "")
	default:
		panic("report: unknown reason to stop: " + result.Stop)
	}
}

// tally counts the findings and the states.
func tally(result *check.Result) string {
	counts := map[check.Severity]int{}
	for _, f := range result.Findings {
		counts[f.Kind.Severity()]++
	}
	var parts, reductions []string
	for _, severity := range []check.Severity{check.Error, check.Warning} {
		if counts[severity] > 0 {
			parts = append(parts, prose.Count(counts[severity], string(severity)))
		}
	}
	text := strings.Join(append(parts, prose.Count(result.States, "state")), ", ")
	if result.Reduced {
		text += " after reduction"
	}
	for _, reduction := range result.Reductions {
		reductions = append(reductions, string(reduction))
	}
	if len(reductions) > 0 {
		text += " (" + strings.Join(reductions, ", ") + ")"
	}
	return text
}

// cutShort says how far a search got, and what may get it further.
func (p *Printer) cutShort(result *check.Result, cause, flag string) {
	p.paragraph(fmt.Sprintf("The search %s at depth %s.", cause, prose.Number(result.Depth)))
	outlook := "There may be an error further on"
	if result.Verdict == check.Unsafe {
		outlook = "There may be more errors further on"
	}
	if flag != "" {
		outlook += "; " + flag + " raises the limit"
	}
	p.paragraph(outlook + ".")
	if g := result.Growing; g != nil && g.Choice != nil {
		p.paragraph(fmt.Sprintf("The range %d..%d of %s on line %d has too many values to try; a narrower one may do.",
			g.Min, g.Max, prose.Code(g.Variable), p.lines().Line(g.Choice.Span.Start)))
	} else if g != nil {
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
