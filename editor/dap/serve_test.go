package dap

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	protocol "github.com/google/go-dap"

	"zipperlang/lang"
)

// The protocol at large is tested with Microsoft's client, by make e2e-dap.

func framed(bodies ...string) (input string) {
	for _, body := range bodies {
		input += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return input
}

func requestOf(command, arguments string) string {
	return fmt.Sprintf(`{"seq":1,"type":"request","command":%q,"arguments":%s}`, command, arguments)
}

const threaded = `semaphore s := 1
array a[2] := 0
procedure work(k) do
  wait(s); a[k] := any in 0..3; delay 1..2; signal(s)
end
thread p[i in 0..1] do
  while true do work(i) end
end`

func launchOf(text string) string {
	arguments, _ := json.Marshal(launchArguments{Program: "a.zl", Text: &text, StopOnEntry: true})
	return framed(requestOf("launch", string(arguments)), requestOf("configurationDone", "{}"))
}

// converse returns the messages that answer some input, one a line.
func converse(t *testing.T, input string) (string, error) {
	t.Helper()
	var out bytes.Buffer
	ending := Serve(t.Context(), strings.NewReader(input), &out)
	var messages []string
	for in := bufio.NewReader(&out); ; {
		message, err := protocol.ReadBaseMessage(in)
		if errors.Is(err, io.EOF) {
			return strings.Join(messages, "\n"), ending
		} else if err != nil || !json.Valid(message) {
			t.Fatalf("the adapter wrote %q: %v", message, err)
		}
		messages = append(messages, string(message))
	}
}

func TestAMalformedMessageIsAnsweredAndTheNextIsServed(t *testing.T) {
	for input, want := range map[string]string{
		"nonsense\r\n\r\n":                          "Content-Length",
		"Content-Length: 99999999999\r\n\r\n":       "over the limit",
		framed("{"):                                 "skipped a message",
		framed("[]"):                                "skipped a message",
		framed("null"):                              "only requests",
		framed(`{"type":"event"}`):                  "only requests",
		framed(`{"seq":"x","command":"threads"}`):   `"success":false`,
		framed(requestOf("fly", "{}")):              `no request called \"fly\"`,
		framed(requestOf("launch", "3")):            "must be an object",
		framed(requestOf("next", `{"threadId":1}`)): "No program has been launched",
		launchOf(threaded) + framed(requestOf("next", `{"threadId":9}`)):                "no thread with the id 9",
		launchOf(threaded) + framed(requestOf("variables", `{"variablesReference":9}`)): "earlier stop",
	} {
		answers, err := converse(t, input+framed(requestOf("threads", "null")))
		if last := answers[strings.LastIndex(answers, "\n")+1:]; err != nil || !strings.Contains(answers, want) || !strings.Contains(last, `"threads":[`) {
			t.Errorf("%q ends with %v, and lacks %q or the threads:\n%s", input, err, want, answers)
		}
	}
}

func TestInputThatEndsInsideAMessageIsAnError(t *testing.T) {
	if _, err := converse(t, "Content-Length: 10\r\n\r\n{"); err == nil || !strings.Contains(err.Error(), "inside a message") {
		t.Errorf("got %v", err)
	}
}

func TestAnEndlessRunStoresEverFewerDecisions(t *testing.T) {
	for _, text := range []string{threaded, "thread p[i in 0..2] do while true do x := any end end", "clock c\nthread a do while true do idle; delay 2 end end\nthread b do while true do delay 3 end end"} {
		program, diagnostics := lang.Parse(text)
		if len(diagnostics) > 0 {
			t.Fatal(diagnostics)
		}
		a := &adapter{run: newRun(program)}
		runOn := a.runOn(0)
		storedBy := func(steps int64) int {
			for a.run.Now().Steps < steps {
				if h := runOn(); h != nil {
					t.Fatalf("stopped with %+v", h)
				}
			}
			return len(a.run.Bookmark().Decisions)
		}
		// Each doubling of the run adds about turnsPerRun × ln 2 turns, of at most two decisions.
		if half, whole := storedBy(200_000), storedBy(400_000); whole-half > 2*turnsPerRun {
			t.Errorf("%q: %d decisions, and %d in a run twice as long", text, half, whole)
		}
	}
}

func FuzzRequests(f *testing.F) {
	const arguments = `{"threadId":2,"frameId":1,"variablesReference":1,"start":-1,"count":9223372036854775807,"name":"a","expression":"s",
		"targetId":1,"memoryReference":"0x200000000","instructionCount":3,"bookmark":{"steps":1,"length":4,"decisions":[[2,2,-1]]},
		"source":{"path":"a.zl"},"breakpoints":[{"line":4,"column":-3,"condition":"a","dataId":"s"},{"line":-9223372036854775808}]}`
	for _, command := range strings.Fields(`initialize launch restart setBreakpoints setDataBreakpoints dataBreakpointInfo continue next
		stepIn stepOut stepBack reverseContinue pause stepInTargets variables evaluate disassemble exceptionInfo source terminate zipper/restore`) {
		f.Add(command, arguments)
		f.Add(command, "null")
	}
	f.Fuzz(func(t *testing.T, command, arguments string) {
		if strings.Contains(strings.ToLower(arguments), "program") {
			return // it would name a file to read
		}
		look := framed(requestOf("stackTrace", `{"threadId":2}`), requestOf("scopes", `{"frameId":1}`))
		asked := look + framed(requestOf(command, arguments), requestOf("pause", "{}"), requestOf("stepIn", `{"threadId":2}`))
		answers, err := converse(t, launchOf(threaded)+strings.Repeat(asked, 3))
		if err != nil || strings.Contains(answers, "zls dap has a fault") {
			t.Errorf("%v\n%s", err, answers)
		}
	})
}
