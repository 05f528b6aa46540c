package promela

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/lang"
)

// The names that a model may define for itself.
const (
	always       = "ALWAYS"
	intMin       = "INT_LEAST"
	intMax       = "INT_MOST"
	claimNumber  = "CLAIM"
	pick         = "pick_value"
	lowScratch   = "pick_low"
	highScratch  = "pick_high"
	cellScratch  = "cell_index"
	placeScratch = "place_index"
	monitor      = "check_invariants"
	started      = "threads_started"
	running      = "threads_running"
	over         = "threads_over"
)

// wordSet returns a test for being among the words. It builds its table on the first call.
func wordSet(words ...string) func(word string) bool {
	set := sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(strings.Join(words, " ")) {
			set[word] = true
		}
		return set
	})
	return func(word string) bool { return set()[word] }
}

// isReserved knows the words that nothing may be called.
var isReserved = wordSet(
	always, intMin, intMax, clike.SumFits, clike.DifferenceFits, clike.ProductFits, claimNumber,
	pick, lowScratch, highScratch, cellScratch, placeScratch, monitor, started, running, over, "ltl_0 never_0",
	// Promela
	`active assert atomic bit bool break byte c_code c_decl c_expr c_state c_track chan D_proctype d_step do else
	empty enabled eval false fi for full get_priority goto hidden if in init inline int len local ltl mtype nempty
	never nfull notrace np_ od of pc_value pid print printf printm priority proctype provided return run select
	set_priority short show skip timeout trace true typedef unless unsigned xr xs STDIN`,
	// C, up to C23 and with the extensions of GCC
	`alignas alignof asm auto case char const constexpr continue default double enum extern float long nullptr
	register restrict signed sizeof static static_assert struct switch thread_local typeof typeof_unqual union void
	volatile while`,
	// the C preprocessor, and the macros in lower case of pan.c and the headers that it includes
	`defined errno i386 linux rand stderr stdin stdout sun sv uchar uint ulong unix ushort wasnew`,
	// A proctype p becomes the macro Pp, and pan.c has uses for these words with a P in front.
	`anSource claim ermutation ermuted op_Stack_Tree ptr reSelected rintf ush_Stack_Tree`,
	// This macro would be expanded in the c_decl that sets it.
	`VECTORSZ define`,
)

// isFieldPrefix knows what starts the names of fields that system headers define as macros, such as st_mtime.
var isFieldPrefix = wordSet("d h ru sa si sigev st sv w")

// riskyInC reports whether an ASCII name may be a macro in pan.c on some system.
func riskyInC(name string) bool {
	prefix, _, hasPrefix := strings.Cut(name, "_")
	stem := strings.TrimRight(name, "0123456789")
	isNumberedByPan := stem != name && (stem == "maxseq" || stem == "minseq")
	return 'A' <= name[0] && name[0] <= 'Z' || hasPrefix && isFieldPrefix(prefix) || isNumberedByPan
}

// isFormulaWord knows the keywords inside an ltl block.
var isFormulaWord = wordSet("always eventually until weakuntil stronguntil release next implies equivalent U V W X")

// A namer gives everything a name that Promela and C accept, its own if possible.
type namer struct {
	threads map[*lang.Symbol]string
	// owners holds the processes that use a name, or nil alone for a global one.
	owners map[string][]*lang.Decl
	// nextNumber holds where to go on numbering each stem.
	nextNumber map[string]int
}

// A request asks for a name like the one that is there, and takes the answer in its place.
type request struct {
	name *string
	// symbol is nil unless the name comes from the program.
	symbol *lang.Symbol
	// owner is nil unless the name is private, and so free for other processes.
	owner *lang.Decl
	// A macro is gone before SPIN reads the model, and an enum name before it writes any C.
	isMacro, isEnum bool
}

func (r request) disturbsFormulas(name string) bool {
	if r.isMacro {
		return name == "until" // the one keyword that the export writes
	}
	stem, _, hasStem := strings.Cut(name, "_")
	isLabelOfSpin := hasStem && (stem == "accept" || strings.TrimRight(stem, "0123456789") == "T")
	return isFormulaWord(name) || r.isEnum && isLabelOfSpin
}

// initOwner stands for the set-up and the final part.
var initOwner = &lang.Decl{}

// nameEverything changes the names in the layout. SPIN turns a global that is
// never read into a variable of pan.c, where it could meet any name of the C
// library, so those that unread holds always change.
func (m *model) nameEverything(unread map[*lang.Symbol]bool) {
	m.names = &namer{map[*lang.Symbol]string{}, map[string][]*lang.Decl{}, map[string]int{}}
	requests, hasFormula := m.requests(), hasProperty(m.Net.Program)
	var changed []request
	for _, r := range requests {
		wanted := clike.Spell(*r.name)
		if unread[r.symbol] || !r.isMacro && !r.isEnum && riskyInC(wanted) || hasFormula && r.disturbsFormulas(wanted) {
			wanted += "_"
		}
		if *r.name = wanted; r.symbol != nil && wanted == r.symbol.Name && m.names.isFree(wanted, r.owner) {
			m.names.take(wanted, r.owner)
		} else {
			changed = append(changed, r)
		}
	}
	for _, r := range changed {
		*r.name = m.names.take(*r.name, r.owner)
	}
	for _, r := range requests {
		if r.symbol != nil && r.symbol.Kind == lang.ThreadName {
			m.names.threads[r.symbol] = *r.name
		}
	}
	for _, v := range m.Variables {
		for kind, flag := range v.Flags {
			if flag != "" {
				v.Flags[kind] = m.names.take(strings.TrimRight(v.Name, "_")+flag[strings.LastIndex(flag, "_is_"):], ownerOf(v))
			}
		}
	}
}

func (m *model) requests() (requests []request) {
	for _, c := range slices.Concat(m.Enums, m.Constants) {
		isEnum := c.Symbol != nil && c.Symbol.Kind == lang.EnumName
		requests = append(requests, request{name: &c.Name, symbol: c.Symbol, isMacro: !isEnum, isEnum: isEnum})
	}
	for _, family := range m.Net.Families {
		if d := family[0].Decl; d != nil {
			requests = append(requests, request{name: new(d.Names[0].Symbol.Name), symbol: d.Names[0].Symbol})
		}
	}
	for _, v := range m.Variables {
		requests = append(requests, request{name: &v.Name, symbol: v.Symbol, owner: ownerOf(v)})
	}
	return requests
}

func ownerOf(v *clike.Variable) *lang.Decl {
	if isGlobal(v) {
		return nil
	}
	return cmp.Or(v.Family[0].Decl, initOwner)
}

func (n *namer) isFree(name string, owner *lang.Decl) bool {
	owners := n.owners[name]
	return !isReserved(name) && (owners == nil || owner != nil && owners[0] != nil && !slices.Contains(owners, owner))
}

// take returns a free name like the one wanted.
func (n *namer) take(wanted string, owner *lang.Decl) string {
	name := wanted
	if isReserved(name) {
		name += "_"
	}
	for stem := strings.TrimRight(wanted, "_"); !n.isFree(name, owner); {
		n.nextNumber[stem]++
		name = stem + "_" + strconv.Itoa(1+n.nextNumber[stem])
	}
	n.owners[name] = append(n.owners[name], owner)
	return name
}

func (n *namer) unique(wanted string) string { return n.take(wanted, nil) }
