package export_test

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/automaton/export"
	"zipperlang/lang"
)

type graphWriter func(io.Writer, *lang.Program, []*automaton.Graph) error

var graphWriters = map[string]graphWriter{
	"text":    export.GraphText,
	"json":    export.GraphJSON,
	"dot":     func(w io.Writer, _ *lang.Program, g []*automaton.Graph) error { return export.GraphDOT(w, g) },
	"mermaid": func(w io.Writer, _ *lang.Program, g []*automaton.Graph) error { return export.GraphMermaid(w, g) },
}

// hostileName has what any of the formats might read as markup.
const hostileName = "<b>\"a\" \\N &amp; *_`#"

func graphsOf(t *testing.T, source string, view automaton.View) (*lang.Program, []*automaton.Graph) {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	graphs, err := automaton.Graphs(program, view, automaton.ClosureOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return program, graphs
}

func writeGraphs(t *testing.T, format string, p *lang.Program, graphs []*automaton.Graph) string {
	t.Helper()
	var out strings.Builder
	if err := graphWriters[format](&out, p, graphs); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func ExampleGraphText() {
	program, _ := lang.Parse("if b then a := 5 end")
	graphs, err := automaton.Graphs(program, automaton.ZipperView, automaton.ClosureOptions{})
	if err == nil {
		err = export.GraphText(os.Stdout, program, graphs)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// main: zipper view, 6 nodes, 6 edges, initial ↓0
	//   ↓0  if b  (1:1)
	//         → ↓1  SCondT   τ [b]
	//         → ↓2  SCondF   τ [not b]
	//   ↑0  if b  (1:1)
	//   ↓1  a := 5  (1:11)
	//         → ↑1  SAssign  a := 5
	//   ↑1  a := 5  (1:11)
	//         → ↑0  SFalse   τ
	//   ↓2  (skip)  (1:18)
	//         → ↑2  SEmpty   τ
	//   ↑2  (skip)  (1:18)
	//         → ↑0  SFalse   τ
}

func TestGraphFormats(t *testing.T) {
	const source = "/* é */ while n < 3 do\r\n  n := n * 2\r\nend"
	for _, c := range []struct {
		format string
		view   automaton.View
		want   string
	}{
		{"json", automaton.FlowView, `{"format":1,"view":"flow","automata":[{"name":"main","initial":0,"nodes":[` +
			`{"id":0,"line":1,"column":9},{"id":1,"line":1,"column":9},{"id":2,"line":2,"column":3}],"edges":[` +
			`{"from":0,"to":2,"action":null,"guard":"n < 3","rule":"SWhileT"},` +
			`{"from":0,"to":1,"action":null,"guard":"not (n < 3)","rule":"SWhileF"},` +
			`{"from":2,"to":0,"action":"n := n * 2","guard":null,"rule":"SAssign"}]}]}` + "\n"},
		{"json", automaton.ClosedView, `{"format":1,"view":"closed","automata":[{"name":"main","initial":0,"nodes":[` +
			`{"id":0,"line":1,"column":9,"members":[0,1,2]},{"id":3,"line":2,"column":3,"members":[0,1,2,3]}],"edges":[` +
			`{"from":0,"to":3,"action":"n := n * 2","guard":null,"rule":"SAssign"},` +
			`{"from":3,"to":3,"action":"n := n * 2","guard":null,"rule":"SAssign"}]}]}` + "\n"},
		{"text", automaton.ClosedView, `main: closed view, 2 nodes, 2 edges, initial ↓0
  ↓0  while n < 3  (1:9)  {↓0, ↑0, ↓1}
        → ↑1  SAssign  n := n * 2
  ↑1  n := n * 2  (2:3)  {↓0, ↑0, ↓1, ↑1}
        → ↑1  SAssign  n := n * 2
`},
		{"mermaid", automaton.FlowView, `flowchart LR
  subgraph t0["main"]
    direction TB
    t0start((" ")):::initial
    t0n0("↓0 while n #60; 3")
    t0n1("↑0 (end)"):::last
    t0n2("↓1 n := n #42; 2")
    t0start --> t0n0
    t0n0 -.->|"[n #60; 3]"| t0n2
    t0n0 -.->|"[not (n #60; 3)]"| t0n1
    t0n2 -->|"n := n #42; 2"| t0n0
  end
  classDef initial fill:black,stroke:gray
  classDef last stroke-width:3px
`},
	} {
		program, graphs := graphsOf(t, source, c.view)
		if diff := cmp.Diff(c.want, writeGraphs(t, c.format, program, graphs)); diff != "" {
			t.Errorf("%s of the %s view (-want +got):\n%s", c.format, c.view, diff)
		}
	}
}

func TestGraphJSONListsEveryThread(t *testing.T) {
	program, graphs := graphsOf(t, "thread p[i in 0..1] do skip end; skip", automaton.FlowView)
	var got struct {
		Automata []struct {
			Name    string
			Initial int
			Edges   []any
		}
	}
	if err := json.Unmarshal([]byte(writeGraphs(t, "json", program, graphs)), &got); err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, a := range got.Automata {
		names = append(names, a.Name)
		if a.Initial != 1 || a.Edges == nil || len(a.Edges) > 0 {
			t.Errorf("%s starts at %d with the edges %v, want 1 and an empty array", a.Name, a.Initial, a.Edges)
		}
	}
	if diff := cmp.Diff([]string{"main", "p[0]", "p[1]", "final"}, names); diff != "" {
		t.Error(diff)
	}
}

func TestGraphTextStaysText(t *testing.T) {
	program, graphs := graphsOf(t, "", automaton.FlowView)
	graphs[0].Name = hostileName
	for format, want := range map[string]string{
		"json":    "\"<b>\\\"a\\\" \\\\N &amp; *_`#\"",
		"dot":     "\"<b>\\\"a\\\" \\\\N &amp;amp; *_`#\"",
		"mermaid": `"#60;b#62;#34;a#34; #92;N #38;amp; #42;#95;#96;#35;"`,
	} {
		if got := writeGraphs(t, format, program, graphs); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s:\n%s", format, want, got)
		}
	}
}

func TestOnlyJSONGraphsKeepLongTextsWhole(t *testing.T) {
	statement := "x := " + strings.Repeat("1 + ", 200) + "last"
	program, graphs := graphsOf(t, strings.Repeat("skip; ", 5)+statement, automaton.ClosedView)
	for format := range graphWriters {
		got := writeGraphs(t, format, program, graphs)
		if strings.Contains(got, "+ last") != (format == "json") {
			t.Errorf("%s:\n%s", format, got)
		}
		if isPicture := format == "dot" || format == "mermaid"; strings.Contains(got, "… 9 more}") != isPicture {
			t.Errorf("%s: pictures, and nothing else, must abridge the 16 members:\n%s", format, got)
		}
	}
}

type fullDisk struct{}

var errFullDisk = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFullDisk }

func TestGraphWritersReportAFailedWrite(t *testing.T) {
	program, graphs := graphsOf(t, "x := 1", automaton.ZipperView)
	for format, write := range graphWriters {
		if err := write(fullDisk{}, program, graphs); !errors.Is(err, errFullDisk) {
			t.Errorf("%s: error %v", format, err)
		}
	}
}
