package main

import (
	"context"
	"strings"
	"testing"
	"time"

	"zipperlang/automaton/check"
)

func TestOnlyTheSearchOfALargeProgramIsGivenUpOn(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	unsafe := func() *check.Result { return &check.Result{Verdict: check.Unsafe} }
	stalled := func() *check.Result {
		<-t.Context().Done()
		return unsafe()
	}
	if got := searchWithin(ended, parsed{bytes: largeProgram}, stalled); got.Verdict != check.Unknown || got.Stop != check.TimeLimit {
		t.Errorf("a stalled search of a large program gave %s, %q", got.Verdict, got.Stop)
	}
	if got := searchWithin(t.Context(), parsed{bytes: largeProgram}, unsafe); got.Verdict != check.Unsafe {
		t.Errorf("a search of a large program that is in time gave %s", got.Verdict)
	}
	if got := searchWithin(ended, parsed{}, unsafe); got.Verdict != check.Unsafe {
		t.Errorf("a late search of a small program gave %s", got.Verdict)
	}
}

func TestAHugeTextLeavesTimeToExit(t *testing.T) {
	huge, cancelHuge := withOvertime(time.Hour, strings.Repeat(" ", hugeText))
	defer cancelHuge()
	latest := time.Now().Add(time.Hour + 50*time.Millisecond)
	if deadline, _ := huge.Deadline(); deadline.After(latest) {
		t.Errorf("the deadline is %s too late", deadline.Sub(latest))
	}
	small, cancelSmall := withOvertime(time.Hour, "skip")
	defer cancelSmall()
	if deadline, _ := small.Deadline(); !deadline.After(latest) {
		t.Error("a small text lost its overtime")
	}
}

func TestOnlyAHugeTextStopsEarly(t *testing.T) {
	huge := strings.Repeat(" ", hugeText)
	for timeout, want := range map[time.Duration]time.Duration{0: 0, 1: 1, 4 * time.Second: 3500 * time.Millisecond, time.Minute: 59 * time.Second} {
		if got := usableTime(timeout, huge); got != want {
			t.Errorf("a huge text gets %s of %s, want %s", got, timeout, want)
		}
		if got := usableTime(timeout, "skip"); got != timeout {
			t.Errorf("a small text gets %s of %s", got, timeout)
		}
	}
}
