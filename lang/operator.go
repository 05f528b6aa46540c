package lang

// Precedence levels, loosest first.
const (
	quantifierLevel = iota
	untilLevel
	impliesLevel
	orLevel
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	negationLevel
	operandLevel
)

// opTable holds the token and the level of each operator.
var opTable = [LeadsTo + 1]struct {
	token tokenKind
	level int
}{
	Invalid: {tEOF, operandLevel}, Literal: {tEOF, operandLevel}, Name: {tEOF, operandLevel}, Index: {tEOF, operandLevel},
	Any: {tEOF, operandLevel}, Range: {tEOF, operandLevel}, Text: {tEOF, operandLevel},
	Len: {tLen, operandLevel}, At: {tAt, operandLevel}, Member: {tDot, operandLevel},
	Neg: {tMinus, negationLevel},
	Mul: {tStar, productLevel}, Div: {tSlash, productLevel}, Rem: {tPercent, productLevel},
	Add: {tPlus, sumLevel}, Sub: {tMinus, sumLevel},
	Eq: {tEq, comparisonLevel}, Ne: {tNe, comparisonLevel}, Lt: {tLt, comparisonLevel},
	Le: {tLe, comparisonLevel}, Gt: {tGt, comparisonLevel}, Ge: {tGe, comparisonLevel},
	Not: {tNot, notLevel}, Always: {tAlways, notLevel}, Eventually: {tEventually, notLevel},
	And: {tAnd, andLevel}, Or: {tOr, orLevel}, Implies: {tImplies, impliesLevel},
	Until: {tUntil, untilLevel}, LeadsTo: {tLeadsTo, untilLevel},
	Forall: {tForall, quantifierLevel}, Exists: {tExists, quantifierLevel},
	Count: {tCount, quantifierLevel}, Sum: {tSum, quantifierLevel},
}

// binaryOps and quantifiers hold the operator of each token that is one.
var binaryOps, quantifiers = opsByToken(Op.isBinary), opsByToken(Op.isQuantifier)

func opsByToken(wanted func(Op) bool) (table [len(spellings)]Op) {
	for op, o := range opTable {
		if wanted(Op(op)) {
			table[o.token] = Op(op)
		}
	}
	return table
}

// String returns the sign or word of an operator, or "" for any other Op.
func (op Op) String() string { return spellings[opTable[op].token] }

func (op Op) level() int { return opTable[op].level }

func (op Op) isBinary() bool     { return Or <= op && op <= Implies || op == Until || op == LeadsTo }
func (op Op) isPrefix() bool     { return op == Not || op == Neg }
func (op Op) isConnective() bool { return op == And || op == Or || op == Implies }
func (op Op) isQuantifier() bool { return Forall <= op && op <= Sum }
func (op Op) isTemporal() bool   { return Always <= op && op <= LeadsTo }
