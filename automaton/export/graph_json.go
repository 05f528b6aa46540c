package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"zipperlang/automaton"
	"zipperlang/lang"
)

// GraphJSON writes graphs, which are one view of p's threads, as one line:
//
//	{"format":1,"view":"closed","automata":[{"name":"main","initial":0,
//	 "nodes":[{"id":0,"line":1,"column":1,"members":[0,2]}],
//	 "edges":[{"from":0,"to":3,"action":"x := true","guard":null,"rule":"SAssign"}]}]}
//
// A node's line and column are where its statement starts, and only the closed
// view has members. A silent edge's action is null. The node where a delay
// waits has an "invariant", and the edge into it a "reset". Nothing is abridged.
func GraphJSON(w io.Writer, p *lang.Program, graphs []*automaton.Graph) error {
	return writeJSON(w, p, streamsOf(graphs))
}

func writeJSON(w io.Writer, p *lang.Program, graphs []automaton.Stream) error {
	out := bufio.NewWriter(w)
	lines := lang.NewLines(p.Text)
	var view automaton.View
	if len(graphs) > 0 {
		view = graphs[0].View
	}
	fmt.Fprintf(out, `{"format":1,"view":%s,"automata":`, quoteOrNull(string(view)))
	streamArray(out, graphs, func(g automaton.Stream) {
		fmt.Fprintf(out, `{"name":%s,"initial":%d,"nodes":[`, quoteOrNull(g.Name), g.Initial)
		separator := ""
		for n := range g.All() {
			out.WriteString(separator)
			writeNodeJSON(out, lines, n)
			separator = ","
		}
		out.WriteString(`],"edges":[`)
		for i, t := range edgesOf(g) {
			if i > 0 {
				out.WriteByte(',')
			}
			writeEdgeJSON(out, t)
		}
		out.WriteString("]}")
	})
	out.WriteString("}\n")
	return out.Flush()
}

func writeNodeJSON(out *bufio.Writer, lines *lang.Lines, n automaton.Node) {
	line, column := lines.Position(n.Stmt.Span.Start)
	fmt.Fprintf(out, `{"id":%d,"line":%d,"column":%d`, n.ID, line, column)
	if invariant := n.Invariant(); invariant != "" {
		out.WriteString(`,"invariant":` + quoteOrNull(invariant))
	}
	if n.Members() != nil {
		out.WriteString(`,"members":`)
		streamArray(out, n.Members(), func(member int) {
			out.Write(strconv.AppendInt(out.AvailableBuffer(), int64(member), 10))
		})
	}
	out.WriteByte('}')
}

func writeEdgeJSON(out *bufio.Writer, t automaton.Transition) {
	fmt.Fprintf(out, `{"from":%d,"to":%d,"action":%s,"guard":%s,"rule":"%s"`,
		t.From, t.To, quoteOrNull(t.Action()), quoteOrNull(t.Guard()), t.Rule)
	if reset := t.Reset(); reset != "" {
		out.WriteString(`,"reset":` + quoteOrNull(reset))
	}
	out.WriteByte('}')
}

// streamArray writes a JSON array item by item, so that it is never whole in memory.
func streamArray[T any](out *bufio.Writer, items []T, write func(T)) {
	out.WriteByte('[')
	for i, item := range items {
		if i > 0 {
			out.WriteByte(',')
		}
		write(item)
	}
	out.WriteByte(']')
}

// quoteOrNull returns text as a JSON string, or null if it is empty.
func quoteOrNull(text string) string {
	if text == "" {
		return "null"
	}
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(quoted.String(), "\n")
}
