package export_test

import (
	"io"
	"strings"
	"testing"

	"zipperlang/automaton"
	"zipperlang/automaton/export"
	"zipperlang/internal/tools/randprog"
)

func TestStreamsWriteWhatGraphsDo(t *testing.T) {
	for seed := range uint64(40) {
		for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
			program, graphs := graphsOf(t, randprog.Mixed(seed), view)
			streams, err := automaton.Streams(program, view, automaton.ClosureOptions{})
			if err != nil {
				t.Fatal(err)
			}
			for format := range graphWriters {
				var out strings.Builder
				if err := export.GraphStreams(&out, program, streams, format); err != nil || out.String() != writeGraphs(t, format, program, graphs) {
					t.Fatalf("seed %d: the %s view as %s differs; error %v", seed, view, format, err)
				}
			}
		}
	}
	if err := export.GraphStreams(io.Discard, nil, nil, "svg"); err == nil || !strings.Contains(err.Error(), `no format "svg"`) {
		t.Errorf("an unknown format gives %v", err)
	}
}

func TestADelayIsDrawnAsATimedAutomaton(t *testing.T) {
	for format, parts := range map[string][]string{
		"text":    {"{elapsed := 0}", "invariant elapsed <= 5", "[elapsed >= 2]"},
		"json":    {`"reset":"elapsed := 0"`, `"invariant":"elapsed <= 5"`, `"guard":"elapsed >= 2"`},
		"dot":     {"{elapsed := 0}", `\ninvariant elapsed <= 5`, "[elapsed >= 2]"},
		"mermaid": {"{elapsed := 0}", "<br>invariant elapsed #60;= 5", "[elapsed #62;= 2]"},
	} {
		for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
			program, graphs := graphsOf(t, "delay 2..5", view)
			text := writeGraphs(t, format, program, graphs)
			for _, part := range parts {
				if !strings.Contains(text, part) {
					t.Errorf("the %s view as %s lacks %s:\n%s", view, format, part, text)
				}
			}
		}
	}
}

func TestPicturesLeaveOutWhatASelectBypasses(t *testing.T) {
	program, graphs := graphsOf(t, "select case x := 1 end", automaton.ZipperView)
	for format, want := range map[string]bool{"text": true, "dot": false, "mermaid": false} {
		if text := writeGraphs(t, format, program, graphs); strings.Contains(text, "↓2") != want || !strings.Contains(text, "↑2") {
			t.Errorf("as %s:\n%s", format, text)
		}
	}
}

func TestPrintedTextStaysText(t *testing.T) {
	program, graphs := graphsOf(t, `print("<b>\N &amp; *_")`, automaton.FlowView)
	for format, want := range map[string]string{
		"dot":     `print(\"<b>\\N &amp;amp; *_\")`,
		"mermaid": "print(#34;#60;b#62;#92;N #38;amp; #42;#95;#34;)",
	} {
		if text := writeGraphs(t, format, program, graphs); !strings.Contains(text, want) {
			t.Errorf("%s lacks %s:\n%s", format, want, text)
		}
	}
}
