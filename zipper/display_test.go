package zipper_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/zipper"
)

func TestVariablesAsUsersSeeThem(t *testing.T) {
	const source = `enum ADD; semaphore s[2] := 0; lock m, free; condition c; channel h[2] holds 2; clock w; kind := ADD
		procedure ask(var box, n) do for k in 1..n do send(box, kind, k) end; wait(s[1]) end
		thread p do acquire(m); ask(h[1], 2) end
		thread q do acquire(free); wait(c, free) end`
	m := after(t, source, "main p p p p p p p p q q")
	var got []string
	for v := range zipper.Variables(m.Program(), m.State()) {
		got = append(got, fmt.Sprintf("%s | %s | %s", v.Name, v.Text, v.JSON))
	}
	slices.Sort(got)
	want := []string{
		`c | waiting: q | {"waiters":["q"]}`,
		`free | free | {"holder":null}`,
		`h[0] | [] | {"messages":[]}`,
		`h[1] | [(ADD, 1), (ADD, 2)] | {"messages":[["ADD",1],["ADD",2]]}`,
		`kind | ADD | "ADD"`,
		`m | held by p | {"holder":"p"}`,
		`p.n | 2 | 2`,
		`s[0] | 0 | {"count":0,"waiters":[]}`,
		`s[1] | 0 (waiting: p) | {"count":0,"waiters":["p"]}`,
		`w | 0 | 0`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestResolvedNamesTheObject(t *testing.T) {
	const source = `semaphore fork[3] := 0; procedure take(var f) do wait(f) end
		thread p[i in 1..2] do if i = 1 then wait(fork[(i + 1) % 3]) else take(fork[i - 2]) end end`
	for moves, want := range map[string]string{
		"p[1]": "wait(fork[2])", "p[1] p[1]": "wait(fork[2])", "p[2] p[2]": "wait(fork[0])", "p[2] p[2] p[2]": "wait(fork[0])",
	} {
		m := after(t, source, moves)
		thread := threadNamed(t, m, moves[:4])
		if got := m.Resolved(thread, m.At(thread).Loc.Stmt); got != want {
			t.Errorf("after %s: %s, want %s", moves, got, want)
		}
	}
}

func TestChoiceText(t *testing.T) {
	for _, c := range []struct{ source, moves, want string }{
		{"thread a do x := any end", "", "true, false"},
		{"thread a do x := any in 4..5 end", "", "4, 5"},
		{"thread a do x := 1 end", "", ""},
		{"thread a do delay 1..2 end", "", "for 1 time unit, for 2 time units"},
		{"thread a do delay 3 end", "a", "let 3 time units pass"},
		{"lock m[2]; thread a do select case await false case acquire(m[2 - 1]) case skip end end", "", "case acquire(m[1]), case skip"},
		{"thread a do select case await false else skip end end", "", "else"},
		{"semaphore s := 0; thread a do signal(s) end; thread p[i in 0..1] do wait(s) end", "p[1] p[0]", "wake p[0], wake p[1]"},
	} {
		m := after(t, c.source, c.moves)
		var texts []string
		for choice := range m.Choices(1).Count {
			texts = append(texts, m.ChoiceText(1, choice))
		}
		if got := strings.Join(texts, ", "); got != c.want {
			t.Errorf("%s: %q, want %q", c.source, got, c.want)
		}
	}
}

func TestDeadlockSaysWhoWaitsForWhom(t *testing.T) {
	for _, c := range []struct{ source, moves, want string }{
		{
			"lock m[2]; thread z do acquire(m[0]) end; thread p[i in 0..1] do acquire(m[i]); acquire(m[1 - i]) end", "p[0] p[1]",
			"z waits for lock `m[0]`, held by p[0]; p[0] waits for lock `m[1]`, held by p[1]; " +
				"p[1] waits for lock `m[0]`, held by p[0]; the circle is p[0] → p[1] → p[0]",
		},
		{
			`semaphore s[2] := 1; procedure put(k) do signal(s[k]) end
			thread p[i in 0..1] do wait(s[i]); wait(s[1 - i]); put(i); put(1 - i) end`, "p[0] p[1] p[0] p[1]",
			"p[0] waits on semaphore `s[1]`, which p[1] has yet to signal; " +
				"p[1] waits on semaphore `s[0]`, which p[0] has yet to signal; the circle is p[0] → p[1] → p[0]",
		},
		{
			"channel c[2]; thread p[i in 0..1] do send(c[i], 1); receive(c[1 - i], x) end", "p[0] p[1]",
			"p[0] waits with an offer on `c[0]`, which p[1] has yet to receive from; " +
				"p[1] waits with an offer on `c[1]`, which p[0] has yet to receive from; the circle is p[0] → p[1] → p[0]",
		},
		{
			"lock m; condition c\nprocedure f() do wait(c, m) end\nthread a do acquire(m); f() end", "a a a",
			"a waits on condition `c`, in the call `f()` on line 3",
		},
		{
			"lock m[8]; thread p[i in 0..7] do acquire(m[i]); acquire(m[(i + 1) % 8]) end", "p[0] p[1] p[2] p[3] p[4] p[5] p[6] p[7]",
			"p[0] waits for lock `m[1]`, held by p[1]; p[1] waits for lock `m[2]`, held by p[2]; " +
				"p[2] waits for lock `m[3]`, held by p[3]; p[3] waits for lock `m[4]`, held by p[4]; " +
				"4 more threads wait too; the circle is p[0] → p[1] → p[2] → p[3] → … → p[7] → p[0]",
		},
	} {
		m := after(t, c.source, c.moves)
		before := configuration(m)
		if got := m.Deadlock().Message; got != "deadlock: "+c.want || configuration(m) != before {
			t.Errorf("%s:\n got %s\nwant deadlock: %s", c.source, got, c.want)
		}
	}
}

func TestDeadlockSuggestsADaemonOnlyForAServerThatIsLeftOver(t *testing.T) {
	const objects = "channel c holds 1; semaphore s := 0; lock m; condition ready; procedure take() do wait(s) end\n"
	for threads, want := range map[string]bool{
		"thread server do while true do receive(c, x); skip end end; thread client do send(c, 1) end":      true,
		"thread server do while true do next: take() end end; thread client do signal(s) end":              true,
		"thread server do while true do select case receive(c, x) end end end; thread client do skip end":  true,
		"thread server do while true do acquire(m); wait(ready, m) end end; thread client do skip end":     true,
		"thread server do while true do receive(c, x) end end":                                             false,
		"thread server do receive(c, x) end; thread client do skip end":                                    false,
		"thread server do while true do receive(c, x); wait(s) end end; thread client do send(c, 1) end":   false,
		"thread server do while true do receive(c, x) end end; thread a do wait(s) end; thread b do end":   false,
		"thread server do while true do acquire(m); release(m); await false end end; thread client do end": false,
	} {
		result := run(t, objects+threads, zipper.RunOptions{})
		if message := result.End.Deadlock().Message; result.Outcome != zipper.OutcomeDeadlock || strings.Contains(message, "`daemon thread`") != want {
			t.Errorf("%s: %s, %s", threads, result.Outcome, message)
		}
	}
}
