package lang

import "slices"

// A Diagnostic is a reason why a text is not a program.
type Diagnostic struct {
	Code Code
	// Span is zero for what has no place in the text: a SettingError, or its size.
	Span    Span
	Message string
	// Fix is set only where the mend is certain.
	Fix *Fix
}

// A Code classifies a [Diagnostic]. Later releases may add codes.
type Code string

// The classes of diagnostic.
const (
	SyntaxError   Code = "syntax"
	NameError     Code = "name"
	EncodingError Code = "encoding"
	LimitError    Code = "limit"
	SettingError  Code = "setting"
)

// A Fix replaces the text in Span with Text.
type Fix struct {
	Title string
	Span  Span
	Text  string
}

// MaxSourceBytes is the size of the largest file that [Decode] and [Parse] accept.
const MaxSourceBytes = 16 << 20

const (
	maxNesting    = 1000
	maxThreads    = 256
	maxArrayCells = 65536
	// Locals are copied per thread, so the source limit alone does not bound the state.
	maxLocalSlots = 1 << 20
	// So is the name of a family of threads.
	maxFamilyName = 1 << 16
	// Each bounds a way in which a short text could ask for a very large tree or state.
	maxDetails     = 500_000
	maxCopied      = 1_000_000
	maxUnrolled    = 1_000_000
	maxObjectSlots = 65536
	// A file of another kind would otherwise give a message per byte.
	maxDiagnostics = 100
)

type diagnostics []Diagnostic

// add always has room for the first limit, since that explains why the rest is missing.
func (list *diagnostics) add(d Diagnostic) {
	if !list.isFull() || isLimit(d) && !slices.ContainsFunc(*list, isLimit) {
		*list = append(*list, d)
	}
}

func (list *diagnostics) isFull() bool { return len(*list) >= maxDiagnostics }

func isLimit(d Diagnostic) bool { return d.Code == LimitError }
