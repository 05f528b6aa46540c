package zipper_test

import (
	"testing"

	"zipperlang/zipper"
)

func TestSemaphoreHandsItselfToAWaiter(t *testing.T) {
	play(t, "semaphore s := 1; thread p[i in 0..2] do wait(s); signal(s) end", `
		p[1]: SWait s=0
		p[2]: SWaitJoin s=0 (waiting: p[2])
		p[0]: SWaitJoin s=0 (waiting: p[0], p[2])
		p[2]: waits on semaphore `+"`s`"+`
		p[1]/1: SSignal s=0 (waiting: p[0])
		p[2]: SResume
		p[2]: SSignal s=0
		p[0]: SResume
		p[0]: SSignal s=1`)
	play(t, "semaphore s := 2147483647; signal(s)", "main: stuck: the count of `s` overflows 32 bits")
}

func TestFifoSemaphoreKeepsItsOrder(t *testing.T) {
	play(t, "fifo semaphore s := 0; thread p[i in 0..2] do wait(s); wait(s) end; thread q do while true do signal(s) end end", `
		p[2]: SWaitJoin s=0 (waiting: p[2])
		p[0]: SWaitJoin s=0 (waiting: p[2], p[0])
		p[1]: SWaitJoin s=0 (waiting: p[2], p[0], p[1])
		q: SWhileT
		q/1: the step has no such choice
		q: SSignal s=0 (waiting: p[0], p[1])
		p[2]: SResume
		p[2]: SWaitJoin s=0 (waiting: p[0], p[1], p[2])
		q: SWhileT
		q: SSignal s=0 (waiting: p[1], p[2])`)
}

func TestLock(t *testing.T) {
	play(t, "lock m; thread a do acquire(m); acquire(m) end; thread b do release(m) end; thread c do acquire(m) end",
		"b: stuck: cannot release lock `m`, which is free\n"+
			"a: SAcquire m=held by a\n"+
			"a: waits for lock `m`, which it holds itself\n"+
			"b: stuck: cannot release lock `m`, which is held by a\n"+
			"c: waits for lock `m`, held by a")
	play(t, "lock m; acquire(m); release(m); acquire(m); thread a do acquire(m) end",
		"main: SAcquire m=held by main\nmain: SRelease m=free\nmain: SAcquire m=held by main\n"+
			"a: waits for lock `m`, which main still held when it ended")
}

func TestConditionGivesUpItsLockAndTakesItAgain(t *testing.T) {
	const source = `lock m; condition c
		thread p[i in 0..2] do acquire(m); wait(c, m); release(m) end
		thread q do notify(c); acquire(m); notify(c); notify_all(c); release(m) end`
	m := after(t, source, "q p[0] p[0] p[1] p[1] p[2]")
	for _, c := range [][2]string{
		{"p[2]", "SWaitCondition m=free; c=waiting: p[0], p[1], p[2]"},
		{"p[1]", "waits on condition `c`"},
		{"q", "SAcquire m=held by q"},
		{"q/1", "SNotify c=waiting: p[0], p[2]"},
		{"p[1]", "waits for lock `m`, held by q"},
		{"q", "SNotifyAll c=nobody waiting"},
		{"q", "SRelease m=free"},
		{"p[2]", "SResume m=held by p[2]"},
	} {
		if got := move(t, m, c[0]); got != c[1] {
			t.Fatalf("%s: %s, want %s", c[0], got, c[1])
		}
	}
	play(t, "lock m; condition c; wait(c, m)", "main: stuck: cannot wait without holding lock `m`, which is free")
}

func TestAWaiterTakesBackTheLockThatItGaveUp(t *testing.T) {
	const source = "lock m[2]; condition c; k := 0; thread a do acquire(m[k]); wait(c, m[k]) end; thread b do k := 1; notify(c) end"
	m := after(t, source, "main a a b")
	if got := m.Resolved(1, m.At(1).Loc.Stmt); got != "wait(c, m[0])" {
		t.Errorf("a stands at %s", got)
	}
	if move(t, m, "b"); move(t, m, "a") != "SResume m[0]=held by a" {
		t.Errorf("a ends with %s", variables(m))
	}
}

func TestBufferedChannel(t *testing.T) {
	const source = `array a[3] := 0; channel c holds 2
		thread p do send(c, 1, len(c)); send(c, 2, len(c)); send(c, 3, 0) end
		thread q do while true do receive(c, local k, a[k]) end end`
	play(t, source, `
		q: SWhileT
		p: SSend c=[(1, 0)]
		p: SSend c=[(1, 0), (2, 1)]
		p: waits for room in `+"`c`"+`
		q: SReceive c=[(2, 1)]; q.k=1
		p: SSend c=[(2, 1), (3, 0)]
		q: SWhileT
		q: SReceive c=[(3, 0)]; q.k=2; a[2]=1
		q: SWhileT
		q: stuck: cannot write, because the index of `+"`a[k]`"+` is 3, outside the array's 0..2`)
}

func TestAnOfferWaitsUntilItIsReceived(t *testing.T) {
	play(t, "channel c; thread p[i in 0..1] do send(c, i) end; thread q do receive(c, x) end",
		"p[1]: SOffer c=[1]\np[1]: waits with an offer on `c`\np[0]: waits for room in `c`\n"+
			"q: SReceive c=[]; x=1\np[0]: SOffer c=[0]\np[1]: SResume")
}

func TestAnObjectOutsideItsArrayIsStuck(t *testing.T) {
	const declarations = "semaphore s[2] := 0; lock m[2], n; condition c[2]; channel h[2] holds 1; exclusive r; array r[2] := 0; k := 2; "
	for _, statement := range []string{
		"wait(s[k])", "signal(s[k])", "acquire(m[k])", "release(m[k])", "wait(c[k], n)", "wait(c[0], m[k])",
		"notify(c[k])", "notify_all(c[k])", "send(h[k], 1)", "receive(h[k], x)", "use r[k] for 1",
	} {
		if result := run(t, declarations+statement, zipper.RunOptions{}); result.Outcome != zipper.OutcomeStuck {
			t.Errorf("%s: %s", statement, result.Outcome)
		}
	}
}

func TestDaemonsStopWhenNothingElseCanMove(t *testing.T) {
	const source = "semaphore s := 0; n := 0; daemon thread d do while true do wait(s); n := n + 1 end end; thread a do signal(s) end; signal(s)"
	m := after(t, source, "main a d d d d")
	before := configuration(m)
	step := mustStep(t, m, 1, 0)
	if m.Running(1) || !m.Stopped(1) || m.Stopped(2) || !m.Running(3) {
		t.Fatalf("the daemon has not given way to the final part: %s", configuration(m))
	}
	ended := m.Clone()
	move(t, ended, "final") // releases the daemon, which stays stopped
	wantEnd(t, ended, "s=0; n=1")
	if m.Undo(step); configuration(m) != before || m.Stopped(1) {
		t.Errorf("undoing gives %s, want %s", configuration(m), before)
	}
}

func TestDaemonOutcomes(t *testing.T) {
	for source, want := range map[string]zipper.Outcome{
		"daemon thread d do await false end":                               zipper.OutcomeFinished,
		"daemon thread d do await false end; thread a do await false end":  zipper.OutcomeDeadlock,
		"daemon thread d do await 1 end":                                   zipper.OutcomeStuck,
		"daemon thread d do while true do idle end end":                    zipper.OutcomeDiverges,
		"daemon thread d do delay 5; assert false end":                     zipper.OutcomeAssertion,
		"clock c; daemon thread d do await c >= 5; assert false end":       zipper.OutcomeAssertion,
		"daemon thread d do x := 1; x := 2; await false end; assert x = 1": zipper.OutcomeAssertion,
	} {
		if got := run(t, source, zipper.RunOptions{}).Outcome; got != want {
			t.Errorf("%s: %s, want %s", source, got, want)
		}
	}
}
