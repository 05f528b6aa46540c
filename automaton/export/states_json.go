package export

import (
	"fmt"
	"strings"

	"zipperlang/internal/states"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// json writes one line:
//
//	{"format":1,"view":"states","complete":true,"initial":0,
//	 "nodes":[{"id":0,"positions":[{"thread":"main","node":0,"line":1,"column":1,"text":"x := 1"}],
//	           "state":{},"final":false,"cut":false,"faults":[]}],
//	 "edges":[{"from":0,"to":1,"thread":"main","text":"x := 1"}]}
func (w stateWriter) json() {
	fmt.Fprintf(w.out, `{"format":1,"view":"states","complete":%t,"initial":0,"nodes":`, w.Complete())
	var edges []states.Edge
	streamArray(w.out, w.Nodes, func(n *states.Node) {
		edges = append(edges, n.Edges...)
		fmt.Fprintf(w.out, `{"id":%d,"positions":`, n.Index)
		streamArray(w.out, n.Positions(), func(at states.Position) {
			line, column := w.lines.Position(at.Loc.Stmt.Span.Start)
			fmt.Fprintf(w.out, `{"thread":%s,"node":%d,"line":%d,"column":%d,"text":%s}`,
				quoteOrNull(w.program.Threads[at.Thread].Name), 2*at.Loc.Number, line, column, quoteOrNull(at.Text))
		})
		w.stateJSON(n)
		fmt.Fprintf(w.out, `,"final":%t,"cut":%t,"faults":`, n.Machine.Finished(), n.Cut)
		streamArray(w.out, n.Faults(), func(f states.Fault) {
			fmt.Fprintf(w.out, `{"kind":"%s","message":%s}`, f.Kind, quoteOrNull(f.Message))
		})
		w.out.WriteByte('}')
	})
	w.out.WriteString(`,"edges":`)
	streamArray(w.out, edges, func(e states.Edge) {
		thread, time := w.program.Threads[e.Thread].Name, ""
		if e.IsTick() {
			thread, time = "", fmt.Sprintf(`,"time":%d`, -e.Choice)
		}
		fmt.Fprintf(w.out, `{"from":%d,"to":%d,"thread":%s,"text":%s%s}`, e.From.Index, e.To.Index, quoteOrNull(thread), quoteOrNull(e.Label()), time)
	})
	w.out.WriteString("}\n")
}

func (w stateWriter) stateJSON(n *states.Node) {
	w.out.WriteString(`,"state":{`)
	separator := ""
	for v := range zipper.Variables(w.program, n.Machine.State()) {
		value := string(v.JSON)
		if v.Symbol.Kind == lang.Clock && strings.HasPrefix(w.TextAt(n, v.Slot), ">") {
			value = quoteOrNull(w.TextAt(n, v.Slot))
		}
		w.out.WriteString(separator + quoteOrNull(v.Name) + ":" + value)
		separator = ","
	}
	w.out.WriteByte('}')
}
