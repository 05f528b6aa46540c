package lang_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"zipperlang/lang"
)

// grammar knows every form, but none of the rules on names and places, so it
// makes valid programs and many kinds of misuse. The simplest choice comes first.
var grammar = map[string][]string{
	"PROGRAM": {"array a [ 2 ] := 0 ; enum A , B ; fifo semaphore s := 1 ; lock m [ 2 ] ; condition c ; channel q holds NUMBER ; exclusive x ; " +
		"procedure g ( k ) do BLOCK end ; procedure f ( var v , k ) { BLOCK } ; BLOCK ; daemon thread p [ i in 0 .. 1 ] do l : STMT ; BLOCK end \n DECL"},
	"DECL":  {"", "invariant EXPR", "invariant p [ EXPR ] at l", "invariant p [ 0 ] . k = 1", "property FORMULA", "clock t", "fairness none", "const K := EXPR", "BLOCK"},
	"BLOCK": {"skip", "STMT", "STMT ; STMT", "STMT \n BLOCK"},
	"STMT": {
		"x := 1", "PLACE := EXPR", "local y := EXPR", "PLACE := any", "assert EXPR", "await EXPR", "( BLOCK )", "l : STMT",
		"if EXPR then BLOCK else BLOCK end", "while EXPR do BLOCK ; break end", "for k in EXPR .. EXPR do BLOCK end", "atomic do BLOCK end",
		"select case STMT case await EXPR ; BLOCK end", "select \n case skip \n BLOCK else BLOCK end",
		"g ( EXPR )", "PLACE := f ( ARG , EXPR )", "f ( ARG , 1 )", "return", "return EXPR", "break", "idle", "progress",
		"wait ( s )", "signal ( ARG )", "acquire ( m [ EXPR ] )", "release ( m [ 0 ] )", "wait ( c , m [ EXPR ] )", "notify ( c )", "notify_all ( c )",
		"send ( q , EXPR )", "receive ( q , PLACE )", "receive ( ARG , local y )", `print ( "a" , EXPR )`,
		"delay EXPR", "use x for EXPR .. EXPR", "t := 0", "await t >= NUMBER",
	},
	"PLACE":  {"x", "v", "y", "a [ EXPR ]", "idle", "case"},
	"ARG":    {"x", "v", "a [ EXPR ]", "a", "s", "m [ k ]", "q", "t"},
	"NUMBER": {"1", "0", "2"},
	"EXPR": {
		"1", "NUMBER", "PLACE", "k", "i", "A", "true", "s", "len ( q )", "( EXPR )", "- EXPR", "( not EXPR )", "EXPR + EXPR", "( EXPR <= EXPR )",
		"EXPR and EXPR", "EXPR implies EXPR", "( forall k in 0 .. NUMBER : EXPR )", "( sum j in NUMBER .. 2 : EXPR + j )",
	},
	"FORMULA": {"x", "EXPR", "( always FORMULA )", "( eventually FORMULA )", "( FORMULA until FORMULA )", "( FORMULA leadsto FORMULA )", "( exists k in 0 .. 1 : FORMULA )"},
}

// derive takes one choice for each rule that it applies, and the simplest once they run out.
func derive(symbol string, choices *[]byte) string {
	rules := grammar[symbol]
	if rules == nil {
		return symbol
	}
	rule := rules[0]
	if len(*choices) > 0 {
		rule, *choices = rules[int((*choices)[0])%len(rules)], (*choices)[1:]
	}
	parts := strings.Split(rule, " ")
	for i, part := range parts {
		parts[i] = derive(part, choices)
	}
	return strings.Join(parts, " ")
}

func FuzzGrammar(f *testing.F) {
	f.Add([]byte("every form"))
	f.Fuzz(func(t *testing.T, choices []byte) {
		choices = choices[:min(len(choices), 200)]
		checkAnyText(t, derive("PROGRAM", &choices))
	})
}

func TestDerivedPrograms(t *testing.T) {
	random, kinds := rand.NewChaCha8([32]byte{}), map[lang.StmtKind]bool{}
	for i := range 3000 {
		choices := make([]byte, 5+i%40)
		_, _ = random.Read(choices)
		text := derive("PROGRAM", &choices)
		checkAnyText(t, text)
		if p, diagnostics := lang.Parse(text); len(diagnostics) == 0 {
			for _, thread := range p.Threads {
				for s := range thread.Body.All() {
					kinds[s.Kind] = true
				}
			}
		}
	}
	if len(kinds) != int(lang.Resume)+1 {
		t.Errorf("the valid programs have only %d kinds of statement", len(kinds))
	}
}
