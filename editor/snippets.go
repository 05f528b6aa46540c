package editor

import (
	"slices"
	"strconv"
	"strings"

	"zipperlang/lang"
)

var statementSnippets = []Completion{
	{"if", "snippet", "if … then … end", "if ${1:condition} then\n\t${2:skip}\nend"},
	{"if else", "snippet", "if … then … else … end", "if ${1:condition} then\n\t${2:skip}\nelse\n\t${3:skip}\nend"},
	{"while", "snippet", "while … do … end", "while ${1:condition} do\n\t${2:skip}\nend"},
	{"atomic", "snippet", "atomic do … end", "atomic do\n\t${1:skip}\nend"},
	{"assert", "snippet", "fail unless a condition holds", "assert ${1:condition}"},
	{"await", "snippet", "wait until a condition holds", "await ${1:condition}"},
	{"for", "snippet", "for k in 1..N do … end", "for ${1:k} in ${2:1}..${3:3} do\n\t${4:skip}\nend"},
	{"select", "snippet", "take any case that need not wait", "select\ncase ${1:await condition}\n\t${2:skip}\ncase ${3:await condition}\n\t${4:skip}\nend"},
	{"print", "snippet", "show a line in the run", "print(\"${1:text}\", ${2:value})"},
	{"delay", "snippet", "let time pass", "delay ${1:1}..${2:2}"},
}

var threadSnippets = []Completion{
	{"local", "snippet", "a variable private to this thread or call", "local ${1:t} := ${2:0}"},
	{Label: "idle", Kind: "keyword", Detail: "a step at which the thread may stay for ever"},
	{Label: "progress", Kind: "keyword", Detail: "ask whether this thread can starve"},
}

var declarationSnippets = []Completion{
	{"thread", "snippet", "thread … do … end", "thread ${1:p} do\n\t${2:skip}\nend"},
	{"thread family", "snippet", "thread p[i in 0..1] do … end", "thread ${1:p}[${2:i} in ${3:0}..${4:1}] do\n\t${5:skip}\nend"},
	{"const", "snippet", "const N := 3", "const ${1:N} := ${2:3}"},
	{"array", "snippet", "array a[3] := 0", "array ${1:a}[${2:3}] := ${3:0}"},
	{"exclusive", "snippet", "report threads that conflict over a variable", "exclusive ${1:name}"},
	{"procedure", "snippet", "procedure f(x) do … end", "procedure ${1:name}(${2:x}) do\n\t${3:skip}\nend"},
	{"enum", "snippet", "enum RED, GREEN", "enum ${1:FIRST}, ${2:SECOND}"},
	{"semaphore", "snippet", "semaphore s := 1", "semaphore ${1:s} := ${2:1}"},
	{"fifo", "snippet", "a semaphore that wakes its waiters in order", "fifo semaphore ${1:s} := ${2:1}"},
	{"lock", "snippet", "lock m", "lock ${1:m}"},
	{"condition", "snippet", "a condition variable of a monitor", "condition ${1:c}"},
	{"channel", "snippet", "channel c holds 1", "channel ${1:c} holds ${2:1}"},
	{"clock", "snippet", "the time since a reset", "clock ${1:c}"},
	{"daemon", "snippet", "a thread that need not finish", "daemon thread ${1:server} do\n\t${2:skip}\nend"},
	{"invariant", "snippet", "what must hold in every state", "invariant ${1:condition}"},
	{"property", "snippet", "what must hold of every fair run", "property ${1:condition} leadsto ${2:condition}"},
	{"fairness", "snippet", "which endless runs count", "fairness ${1:strong}"},
}

var quantifierSnippets = []Completion{
	{"forall", "snippet", "true for every k", "forall ${1:k} in ${2:0}..${3:1}: ${4:condition}"},
	{"exists", "snippet", "true for some k", "exists ${1:k} in ${2:0}..${3:1}: ${4:condition}"},
	{"count", "snippet", "for how many k it is true", "(count ${1:k} in ${2:0}..${3:1}: ${4:condition})"},
	{"sum", "snippet", "the total over all k", "(sum ${1:k} in ${2:0}..${3:1}: ${4:term})"},
}

// operations are proposed once the program declares something to apply them to.
var operations = []struct {
	on lang.SymbolKind
	Completion
}{
	{lang.Semaphore, Completion{"wait", "snippet", "wait(semaphore)", "wait(${1:semaphore})"}},
	{lang.Semaphore, Completion{"signal", "snippet", "signal(semaphore)", "signal(${1:semaphore})"}},
	{lang.Lock, Completion{"acquire", "snippet", "acquire(lock)", "acquire(${1:lock})"}},
	{lang.Lock, Completion{"release", "snippet", "release(lock)", "release(${1:lock})"}},
	{lang.Condition, Completion{"wait", "snippet", "wait(condition, lock)", "wait(${1:condition}, ${2:lock})"}},
	{lang.Condition, Completion{"notify", "snippet", "wake one waiter", "notify(${1:condition})"}},
	{lang.Condition, Completion{"notify_all", "snippet", "wake every waiter", "notify_all(${1:condition})"}},
	{lang.Channel, Completion{"send", "snippet", "send(channel, value)", "send(${1:channel}, ${2:value})"}},
	{lang.Channel, Completion{"receive", "snippet", "receive(channel, place)", "receive(${1:channel}, ${2:place})"}},
}

var (
	useSnippet = Completion{"use", "snippet", "occupy an exclusive variable for a time", "use ${1:resource} for ${2:1}..${3:2}"}
	lenSnippet = Completion{"len", "snippet", "the number of messages", "len(${1:channel})"}
)

// operationSnippets leaves out what a procedure of the program hides.
func (d *Document) operationSnippets() (items []Completion) {
	for _, operation := range operations {
		isHidden := slices.ContainsFunc(d.program().Symbols, func(s *lang.Symbol) bool { return s.Kind == lang.Procedure && s.Name == operation.Label })
		if d.declares(operation.on) && !isHidden {
			items = append(items, operation.Completion)
		}
	}
	if slices.ContainsFunc(d.program().Symbols, func(s *lang.Symbol) bool { return s.Exclusive }) {
		items = append(items, useSnippet)
	}
	return items
}

func (d *Document) declares(kind lang.SymbolKind) bool {
	return slices.ContainsFunc(d.program().Symbols, func(s *lang.Symbol) bool { return s.Kind == kind })
}

// callSnippet has a field for each parameter.
func callSnippet(procedure *lang.Decl) string {
	fields := make([]string, len(procedure.Params))
	for i, param := range procedure.Params {
		fields[i] = "${" + strconv.Itoa(i+1) + ":" + param.String() + "}"
	}
	return procedure.Names[0].String() + "(" + strings.Join(fields, ", ") + ")"
}
