//go:build e2e

package promela_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/automaton/export/internal/promela"
	"zipperlang/lang"
)

var compiler = flag.String("cc", "gcc -O0", "the command that compiles pan")

// A verifier is the pan that real SPIN makes of a program's model.
type verifier struct {
	t                  *testing.T
	dir, source, model string
}

func newVerifier(t *testing.T, p *lang.Program, compilerFlags ...string) verifier {
	t.Helper()
	model, refusal := promela.Translate(p)
	if refusal != nil {
		t.Fatalf("refused: %s\n%.3000s", refusal.Message, p.Text)
	}
	v := verifier{t, t.TempDir(), p.Text, model}
	if err := os.WriteFile(filepath.Join(v.dir, "model.pml"), []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	if complaints := v.run("spin", "-a", "model.pml"); complaints != "" {
		v.fail("spin", complaints)
	}
	v.run(slices.Concat(strings.Fields(*compiler), compilerFlags, []string{"-w", "-DSAFETY", "-o", "pan", "pan.c"})...)
	return v
}

func (v verifier) run(words ...string) string {
	v.t.Helper()
	command := exec.CommandContext(v.t.Context(), words[0], words[1:]...)
	command.Dir = v.dir
	output, err := command.CombinedOutput()
	if err != nil {
		v.fail(words[0]+": "+err.Error(), string(output))
	}
	return string(output)
}

func (v verifier) fail(problem, output string) {
	v.t.Helper()
	v.t.Fatalf("%s\n%.1500s\nprogram:\n%.3000s\nmodel:\n%.6000s", problem, output, v.source, v.model)
}

var (
	errorCount = regexp.MustCompile(`errors: (\d+)`)
	// pan counts some troubles of its own as errors, and those must not pass for a finding.
	firstError   = regexp.MustCompile(`pan:1: .*`)
	programError = regexp.MustCompile(`^pan:1: (assertion violated [^-]|assertion violated -[^ ]|invalid end state|acceptance cycle|end state in claim|accept stutter)`)
)

func (v verifier) errors(flags ...string) int {
	v.t.Helper()
	output := v.run(append([]string{"./pan", "-n", "-w16", "-m300000"}, flags...)...)
	count, first := errorCount.FindStringSubmatch(output), firstError.FindString(output)
	if count == nil || first != "" && !programError.MatchString(first) || strings.Contains(first, "invalid array index") ||
		strings.Contains(output, "too small") || count[1] == "0" && strings.Contains(output, "not completed") {
		v.fail("pan did not do its work", output)
	}
	n, _ := strconv.Atoi(count[1])
	return n
}

// An outcome is the worst that SPIN can find in a program.
type outcome string

const (
	noError   outcome = "no error"
	deadlocks outcome = "deadlock only"
	fails     outcome = "assertion, invariant or stuck"
	// These two are for programs that have no other error.
	claimsHold outcome = "every claim holds"
	claimFails outcome = "starvation or property"
)

func (v verifier) outcome() outcome {
	v.t.Helper()
	switch {
	case v.errors() == 0:
		return noError
	case v.errors("-E") == 0: // -E ignores deadlocks
		return deadlocks
	default:
		return fails
	}
}

func outcomeOf(result *check.Result) outcome {
	worst := noError
	for _, f := range result.Findings {
		if slices.Contains([]check.Kind{check.Assertion, check.Stuck, check.Invariant}, f.Kind) {
			return fails
		} else if f.Kind == check.Deadlock {
			worst = deadlocks
		}
	}
	return worst
}

// agree fails unless SPIN and the checker come to the same outcome, and returns it.
func agree(t *testing.T, p *lang.Program) outcome {
	t.Helper()
	result := check.Run(t.Context(), p, check.Options{All: true, ErrorsOnly: true}, check.Limits{})
	if !result.Complete {
		t.Fatalf("the search stopped: %s\n%.3000s", result.Stop, p.Text)
	}
	ours, v := outcomeOf(result), newVerifier(t, p)
	if theirs := v.outcome(); theirs != ours {
		v.fail("SPIN: "+string(theirs), "checker: "+string(ours))
	}
	if ours != noError {
		return ours
	}
	claims := slices.DeleteFunc(result.Claims, func(c check.Claim) bool { return c.Kind == check.Invariant })
	if count := strings.Count(v.model, "#if CLAIM"); count != len(claims) {
		v.fail(fmt.Sprintf("the model has %d claims, and the checker %d", count, len(claims)), "")
	}
	for i, claim := range claims {
		if claim.Verdict == check.Unknown { // there is a conflict
			continue
		}
		if isBroken := v.breaks(i + 1); isBroken != (claim.Verdict == check.Unsafe) {
			v.fail(fmt.Sprintf("claim %d is broken in SPIN: %t", i+1, isBroken), "checker: "+string(claim.Verdict))
		} else if isBroken {
			ours = claimFails
		} else if ours == noError {
			ours = claimsHold
		}
	}
	return ours
}

var claimCommand = regexp.MustCompile(`spin -DCLAIM=1 -a model.pml && cc -O2(.*) -o pan pan.c && ./pan(.*) -m1000000`)

// breaks looks for a run against a claim, with the flags that the model asks for.
func (v verifier) breaks(claim int) bool {
	v.t.Helper()
	flags := claimCommand.FindStringSubmatch(v.model)
	if complaints := v.run("spin", fmt.Sprint("-DCLAIM=", claim), "-a", "model.pml"); !quietSpin.MatchString(complaints) {
		v.fail("spin", complaints)
	}
	v.run(slices.Concat(strings.Fields(*compiler+flags[1]), []string{"-w", "-o", "pan", "pan.c"})...)
	return v.errors(strings.Fields(flags[2])...) > 0
}

var quietSpin = regexp.MustCompile(`^(ltl .*\n)?$`)
