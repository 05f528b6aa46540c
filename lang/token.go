package lang

type tokenKind uint8

const (
	tEOF tokenKind = iota
	tIllegal
	tName
	tNumber
	tText

	tAssign
	tSemicolon
	tComma
	tDotDot
	tLParen
	tRParen
	tLBracket
	tRBracket
	tLBrace
	tRBrace
	tEq
	tNe
	tLt
	tLe
	tGt
	tGe
	tPlus
	tMinus
	tStar
	tSlash
	tPercent
	tColon
	tDot

	tAnd
	tOr
	tNot
	tSkip
	tIf
	tThen
	tElif
	tElse
	tEnd
	tWhile
	tDo
	tAssert
	tAwait
	tAtomic
	tAny
	tIn
	tTrue
	tFalse
	tNull
	tConst
	tArray
	tExclusive
	tThread
	tLocal

	// These words are names, except where the parser takes them for keywords.
	tCase // a closer, so it must fit openBlock.awaited
	tEnum
	tProcedure
	tVar
	tFifo
	tSemaphore
	tLock
	tCondition
	tClock
	tChannel
	tHolds
	tInvariant
	tProperty
	tFairness
	tNone
	tWeak
	tStrong
	tDaemon
	tFor
	tBreak
	tReturn
	tSelect
	tIdle
	tProgress
	tDelay
	tUse
	tImplies
	tForall
	tExists
	tCount
	tSum
	tAt
	tAlways
	tEventually
	tUntil
	tLeadsTo

	tLen
	tPrint
	tWait
	tSignal
	tAcquire
	tRelease
	tNotify
	tNotifyAll
	tSend
	tReceive

	tFi
	tOd
	tDone
)

type token struct {
	kind tokenKind
	// word is the keyword that a tName may be, or tEOF.
	word tokenKind
	// startsLine is set when a line break stands between this token and the last.
	startsLine bool
	Span
}

func (k tokenKind) isKeyword() bool { return k >= tAnd }

// spellings holds the form of each token that the formatter writes. It is the one table of keywords.
var spellings = [...]string{
	tAssign: ":=", tSemicolon: ";", tComma: ",", tDotDot: "..",
	tLParen: "(", tRParen: ")", tLBracket: "[", tRBracket: "]", tLBrace: "{", tRBrace: "}",
	tEq: "=", tNe: "!=", tLt: "<", tLe: "<=", tGt: ">", tGe: ">=",
	tPlus: "+", tMinus: "-", tStar: "*", tSlash: "/", tPercent: "%", tColon: ":", tDot: ".",
	tAnd: "and", tOr: "or", tNot: "not", tSkip: "skip",
	tIf: "if", tThen: "then", tElif: "elif", tElse: "else", tEnd: "end", tWhile: "while", tDo: "do",
	tAssert: "assert", tAwait: "await", tAtomic: "atomic", tAny: "any", tIn: "in",
	tTrue: "true", tFalse: "false", tNull: "null",
	tConst: "const", tArray: "array", tExclusive: "exclusive", tThread: "thread", tLocal: "local",

	tEnum: "enum", tProcedure: "procedure", tVar: "var", tFifo: "fifo", tSemaphore: "semaphore", tLock: "lock",
	tCondition: "condition", tClock: "clock", tChannel: "channel", tHolds: "holds", tDaemon: "daemon",
	tInvariant: "invariant", tProperty: "property", tFairness: "fairness", tNone: "none", tWeak: "weak", tStrong: "strong",
	tFor: "for", tBreak: "break", tReturn: "return", tSelect: "select", tCase: "case",
	tIdle: "idle", tProgress: "progress", tDelay: "delay", tUse: "use",
	tImplies: "implies", tForall: "forall", tExists: "exists", tCount: "count", tSum: "sum", tAt: "at",
	tAlways: "always", tEventually: "eventually", tUntil: "until", tLeadsTo: "leadsto",

	tLen: "len", tPrint: "print", tWait: "wait", tSignal: "signal", tAcquire: "acquire", tRelease: "release",
	tNotify: "notify", tNotifyAll: "notify_all", tSend: "send", tReceive: "receive",

	tFi: "fi", tOd: "od", tDone: "done",
}
