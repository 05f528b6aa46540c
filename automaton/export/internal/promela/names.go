package promela

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zipperlang/lang"
)

// The names that a model may define for itself.
const (
	always         = "ALWAYS"
	intMin         = "INT_LEAST"
	intMax         = "INT_MOST"
	sumFits        = "SUM_FITS"
	differenceFits = "DIFFERENCE_FITS"
	productFits    = "PRODUCT_FITS"
	pick           = "pick_value"
	lowScratch     = "pick_low"
	highScratch    = "pick_high"
	cellScratch    = "cell_index"
)

func wordSet(words ...string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(strings.Join(words, " ")) {
		set[word] = true
	}
	return set
}

// reserved holds the words that nothing may be called.
var reserved = wordSet(
	always, intMin, intMax, sumFits, differenceFits, productFits, pick, lowScratch, highScratch, cellScratch,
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

// fieldPrefixes start the names of fields that system headers define as macros, such as st_mtime.
var fieldPrefixes = wordSet("d h ru sa si sigev st sv w")

// riskyInC reports whether an ASCII name may be a macro in pan.c on some system.
func riskyInC(name string) bool {
	prefix, _, hasPrefix := strings.Cut(name, "_")
	stem := strings.TrimRight(name, "0123456789")
	isNumberedByPan := stem != name && (stem == "maxseq" || stem == "minseq")
	return 'A' <= name[0] && name[0] <= 'Z' || hasPrefix && fieldPrefixes[prefix] || isNumberedByPan
}

// A namer gives each symbol a name that Promela and C accept, its own if possible.
type namer struct {
	of         map[*lang.Symbol]string
	isConstant map[string]bool
	taken      map[string]bool
	// nextNumber holds where to go on numbering each stem.
	nextNumber map[string]int
}

// newNamer names the symbols. SPIN turns a global that is never read into a
// variable of pan.c, where it could meet any name of the C library, so those
// that unread holds always change.
func newNamer(symbols []*lang.Symbol, unread map[*lang.Symbol]bool) *namer {
	n := &namer{map[*lang.Symbol]string{}, map[string]bool{}, map[string]bool{}, map[string]int{}}
	// The locals of different threads may share a name, and so may their indices.
	private := map[string]string{}
	name := func(symbol *lang.Symbol, wanted string) {
		isPrivate := symbol.Owner != nil
		if shared, ok := private[symbol.Name]; ok && isPrivate {
			n.of[symbol] = shared
			return
		}
		n.of[symbol] = n.unique(wanted)
		if isPrivate {
			private[symbol.Name] = n.of[symbol]
		}
		n.isConstant[n.of[symbol]] = symbol.Kind == lang.Constant
	}
	wanted := map[*lang.Symbol]string{}
	for _, symbol := range symbols {
		wanted[symbol] = spell(symbol.Name)
		// A constant is gone before SPIN writes any C.
		if unread[symbol] || symbol.Kind != lang.Constant && riskyInC(wanted[symbol]) {
			wanted[symbol] += "_"
		}
		if wanted[symbol] == symbol.Name && !reserved[symbol.Name] {
			name(symbol, symbol.Name)
		}
	}
	for _, symbol := range symbols {
		if n.of[symbol] == "" {
			name(symbol, wanted[symbol])
		}
	}
	return n
}

// unique returns a free name like the one wanted, and takes it.
func (n *namer) unique(wanted string) string {
	name := wanted
	if reserved[name] {
		name += "_"
	}
	for stem := strings.TrimRight(wanted, "_"); n.taken[name] || reserved[name]; {
		n.nextNumber[stem]++
		name = stem + "_" + strconv.Itoa(1+n.nextNumber[stem])
	}
	n.taken[name] = true
	return name
}

// spell writes a name in ASCII, short enough for SPIN's buffers, and without the
// leading underscore that marks the names of SPIN and of the C compiler.
func spell(name string) string {
	const longest = 32
	var b strings.Builder
	for _, r := range norm.NFD.String(name) {
		switch {
		case b.Len() >= longest:
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		case !unicode.IsMark(r):
			fmt.Fprintf(&b, "u%04x", r)
		}
	}
	if b.Len() == 0 || b.String()[0] == '_' {
		return "v" + b.String()
	}
	return b.String()
}
