//go:build e2e

package export_test

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/examples"
	"zipperlang/internal/tools/cases"
	"zipperlang/zipper"
)

// A drawing is Graphviz's account of a graph that it has laid out.
type drawing struct {
	Objects []drawnObject // clusters, then nodes
	Edges   []drawnObject
}

type drawnObject struct {
	Name, ID, Style string
	Tail, Head      int
	Label           []struct{ Text string } `json:"_ldraw_"`
}

func (o drawnObject) text() string {
	var words []string
	for _, operation := range o.Label {
		words = append(words, strings.Fields(operation.Text)...)
	}
	return strings.Join(words, " ")
}

func drawWithGraphviz(t *testing.T, graphs []*automaton.Graph) drawing {
	t.Helper()
	dot := exec.CommandContext(t.Context(), "dot", "-Tjson")
	var complaints strings.Builder
	dot.Stdin, dot.Stderr = strings.NewReader(writeGraphs(t, "dot", nil, graphs)), &complaints
	output, err := dot.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("dot: %v\n%s", err, &complaints)
	}
	var d drawing
	if err := json.Unmarshal(output, &d); err != nil {
		t.Fatal(err)
	}
	return d
}

func TestE2EGraphvizDrawsEveryExampleAndCase(t *testing.T) {
	sources := map[string]string{"empty": "", "long-name": "thread " + strings.Repeat("é", 20_000) + " do skip end"}
	for _, example := range examples.All() {
		sources["example-"+example.Name] = example.Source
	}
	for _, c := range cases.All(t) {
		sources["case-"+c.Name] = c.Source
	}
	for name, source := range sources {
		for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
			t.Run(name+"/"+string(view), func(t *testing.T) {
				_, graphs := graphsOf(t, source, view)
				d := drawWithGraphviz(t, graphs)
				checkDrawnEdges(t, d, graphs)
				checkDrawnNodes(t, d, graphs)
			})
		}
	}
}

func checkDrawnEdges(t *testing.T, d drawing, graphs []*automaton.Graph) {
	want, got := map[string]string{}, map[string]string{}
	for i, g := range graphs {
		want[fmt.Sprintf("t%dstart", i)] = fmt.Sprintf("t%dstart t%[1]dn%d dashed=false", i, g.Initial)
		for j, e := range g.Edges {
			want[fmt.Sprintf("t%de%d", i, j)] = fmt.Sprintf("t%dn%d t%[1]dn%[3]d dashed=%t", i, e.From, e.To, e.IsSilent())
		}
	}
	for _, e := range d.Edges {
		from, to := d.Objects[e.Tail].Name, d.Objects[e.Head].Name
		if e.ID == "" {
			e.ID = from
		}
		got[e.ID] = fmt.Sprintf("%s %s dashed=%t", from, to, e.Style == "dashed")
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("edges (-want +got):\n%s", diff)
	}
}

func checkDrawnNodes(t *testing.T, d drawing, graphs []*automaton.Graph) {
	texts := map[string]string{}
	for _, o := range d.Objects {
		texts[o.ID] = o.text()
	}
	for i, g := range graphs {
		for _, n := range g.Nodes {
			if g.View == automaton.ZipperView && n.ID != 1 && len(g.Out(n.ID)) == 0 {
				continue // bypassed by a select
			}
			want := zipper.NodeName(n.ID) + " "
			if head := n.Stmt.Head(); len(head) < 100 && !n.Stmt.Implicit && n.ID != 1 {
				want += head
			}
			if got := texts[fmt.Sprintf("t%dn%d", i, n.ID)]; !strings.HasPrefix(got, want) {
				t.Errorf("a node reads %q, want it to start with %q", got, want)
			}
		}
	}
}

func TestE2EGraphvizShowsTextAsItIs(t *testing.T) {
	_, graphs := graphsOf(t, "", automaton.FlowView)
	graphs[0].Name = hostileName
	if got := drawWithGraphviz(t, graphs).Objects[0].text(); got != hostileName {
		t.Errorf("the name reads %s, want %s", got, hostileName)
	}
}
