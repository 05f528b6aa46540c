//go:build e2e

package promela_test

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

var everyWord = flag.Bool("every-word", false, "try every word of pan.c and its headers as a name, not only the macros")

// awkwardNames are Promela's words, C's, the model's own, and names that meet once they are spelt in ASCII.
const awkwardNames = `active bit bool break byte c_code c_decl c_expr c_state c_track chan D_proctype d_step empty enabled
	eval fi for full get_priority goto hidden init inline int len ltl mtype nempty never nfull notrace np_ od of pc_value
	pid print printf printm priority proctype provided return run select set_priority short show timeout trace typedef
	unless unsigned xr xs STDIN _ _pid _nr_pr _last _priority __FILE__ always eventually until implies next accept progress
	asm auto case char continue default double enum extern float long register signed sizeof static struct switch
	typeof union void volatile main now depth trpt exit free malloc time defined define linux unix errno
	ALWAYS INT_MOST INT_LEAST SUM_FITS pick_value pick_low pick_high cell_index VECTORSZ
	CLAIM place_index check_invariants threads_started threads_running threads_over finished line_1 U V W X release
	e é è e_2 e_is_int int_ α u03b1 日本語 𐐀`

// pan is C, so a name may meet any macro of pan.c or of the headers on this machine.
func namesToTry(t *testing.T) []string {
	sample := newVerifier(t, parse(t, "thread p[i in 0..1] do local t := any in 0..99; x := t end; assert x < 100"))
	pattern := regexp.MustCompile(`(?m)^#define ([a-z]\w*|[A-Z]\w{0,3})\b`)
	if *everyWord {
		pattern = regexp.MustCompile(`\b([A-Za-z]\w*)`)
	}
	long := strings.Repeat("long", 500)
	names := append(strings.Fields(awkwardNames), long+"1", long+"2")
	code := sample.run("gcc", "-DSAFETY", "-E", "-dD", "pan.c")
	for _, match := range pattern.FindAllStringSubmatch(code, -1) {
		names = append(names, match[1])
	}
	// The proctype p is the macro Pp.
	for _, match := range regexp.MustCompile(`\bP([a-z]\w*)`).FindAllStringSubmatch(code, -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !lang.IsName(name) || name == "final" || name == "zz" })
}

func TestE2ESpinTakesAnyName(t *testing.T) {
	names := namesToTry(t)
	t.Logf("%d names", len(names))
	for role, form := range map[string]struct{ before, each, after string }{
		"variable":        {"", "@ := #; assert @ = #", ""},
		"unread variable": {"", "@ := #", ""},
		"array":           {"", "array @[2] := #; assert @[1] = #", ""},
		"constant":        {"zz := any in 0..99; zz := zz * 2147483647\n", "const @ := #; assert @ = #", ""},
		"local":           {"thread zz do\n", "local @ := #; assert @ = #", "end"},
		"enum":            {"", "enum @; zz := @; assert zz = @", ""},
		"channel":         {"", "channel @ holds 1; send(@, #); receive(@, zz); assert zz = #", ""},
		"semaphore":       {"", "semaphore @ := #; assert @ = #", ""},
		"thread":          {"zz := 0\n", "thread @ do await zz = #; zz := zz + 1 end", ""},
	} {
		for batch := range slices.Chunk(names, 250) {
			t.Run(role, func(t *testing.T) {
				t.Parallel()
				source := form.before
				for i, name := range batch {
					if role == "thread" && name == "main" {
						name = "main_"
					}
					source += strings.NewReplacer("@", name, "#", fmt.Sprint(i)).Replace(form.each) + "\n"
				}
				if v := newVerifier(t, parse(t, source+form.after)); v.errors() > 0 {
					v.fail("two names have become one", "")
				}
			})
		}
	}
}

func TestE2ESpinTakesAnyNameInAFormula(t *testing.T) {
	const names = "U V W X release next equivalent weakuntil stronguntil c_expr ltl_0 never_0 T0_init accept_all accept_S4 accept_1 CLAIM"
	for role, each := range map[string]string{"variable": "@ := 0", "constant": "const @ := 0", "enum": "enum @"} {
		t.Run(role, func(t *testing.T) {
			t.Parallel()
			source, atom := "", "true"
			for name := range strings.FieldsSeq(names) {
				source += strings.ReplaceAll(each, "@", name) + "\n"
				atom += " and " + name + " = " + name
			}
			if got := agree(t, parse(t, source+"property always ("+atom+")\nthread zz do progress end")); got != claimsHold {
				t.Errorf("both found %q", got)
			}
		})
	}
}
