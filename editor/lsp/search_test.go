package lsp_test

import (
	"runtime"
	"strings"
	"testing"
	"time"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

// The searches have no end, so an answer that waited for one would never come.
func TestAnswersComeDuringEndlessSearches(t *testing.T) {
	c := launch(t)
	c.initialize(withStatus, unbounded)
	var f *file
	for range 4 {
		f = c.open(endless)
		f.verdict("so far")
	}
	c.expectWords(f.hover(3, 4), "n := n + 1")
	c.expect(f.do("step").Steps, 1)
	c.open(lostUpdate).verdict("unsafe")
	c.expect(f.status().Verdict, "checking")

	f.edit(span(2, 6, 2, 10), "n < 3")
	c.expect(f.verdict("safe, ").Position, nil)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

func TestClosingFreesTheSearchAndTheSession(t *testing.T) {
	liveMiB := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc >> 20)
	}
	isSearching := func() bool {
		stacks := make([]byte, 1<<20)
		return strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "startSearch")
	}
	c := inProcess(t, bare, unbounded)
	before := liveMiB()
	f := c.open(endless)
	f.do("continue")
	eventually(t, "the search has grown", func() bool { return isSearching() && liveMiB() > before+10 })
	f.close()
	eventually(t, "the memory is free", func() bool { return !isSearching() && liveMiB() <= before+1 })
}

const counting = "n := 0\nwhile n < 1000 do n := n + 1 end"

func TestBudgetIsPushed(t *testing.T) {
	c := launch(t)
	c.initialize(withStatus, `{"check":{"maxStates":100}}`)
	f := c.open(counting)
	c.expect(f.verdict("unknown after 100 states").Verdict, "unknown")
	f.click("unknown")
	f.verdict("unknown after 400 states")

	push := func(check object) {
		c.notify(glsp.MethodWorkspaceDidChangeConfiguration, glsp.DidChangeConfigurationParams{Settings: object{"zipper": object{"check": check}}})
	}
	push(object{"maxStates": 200})
	f.verdict("unknown after 200 states")
	push(object{"maxStates": -1})
	c.expectWords(c.awaitMethod(glsp.ServerWindowShowMessage).raw, "zipper.check.maxStates")
	f.verdict("unknown after 100 states")
	push(object{"maxStates": 1e9, "timeoutSeconds": 0.01})
	c.open(endless).verdict("unknown after")
	push(object{"maxStates": 1e9, "timeoutSeconds": 1e9, "maxMemoryMiB": 1})
	c.open(endless).verdict("unknown after")
}

func TestBudgetIsPulledForEachDocument(t *testing.T) {
	c := start(t, `{"experimental":{"zipperStatus":true},"workspace":{"configuration":true,"didChangeConfiguration":{"dynamicRegistration":true}}}`)
	registration := decoded[glsp.RegistrationParams](t, c.awaitMethod(glsp.ServerClientRegisterCapability).Params)
	c.expect(registration.Registrations[0].Method, glsp.MethodWorkspaceDidChangeConfiguration)
	answer := func(states map[string]int) {
		for range states {
			asked := c.awaitMethod(glsp.ServerWorkspaceConfiguration)
			item := decoded[glsp.ConfigurationParams](t, asked.Params).Items[0]
			c.expect(item.Section, "zipper")
			c.reply(asked, []object{{"check": object{"maxStates": states[*item.ScopeURI]}}})
		}
	}
	a, b := c.open(counting), c.open(counting)
	answer(map[string]int{a.uri: 50, b.uri: 60})
	a.verdict("unknown after 50 states")
	b.verdict("unknown after 60 states")
	c.notify(glsp.MethodWorkspaceDidChangeConfiguration, glsp.DidChangeConfigurationParams{})
	answer(map[string]int{a.uri: 70, b.uri: 60})
	a.verdict("unknown after 70 states")

	unanswered := c.open(counting)
	unanswered.verdict("safe, ")
}
