package lang

// A KeywordKind says where a word is a keyword.
type KeywordKind uint8

// The kinds of keyword.
const (
	ReservedWord   KeywordKind = iota // everywhere, so it cannot be a name
	ContextualWord                    // only where a name could not stand
	BuiltInCall                       // before "(", unless the program has a procedure of that name
	EndWord                           // where it closes a block, in place of "end"
)

// A Keyword is a word of the language. A program may write it in any case.
type Keyword struct {
	Word string // in lower case
	Kind KeywordKind
}

// Keywords returns every keyword once, ordered by kind.
func Keywords() []Keyword {
	var keywords []Keyword
	for kind := tAnd; int(kind) < len(spellings); kind++ {
		keywords = append(keywords, Keyword{spellings[kind], kind.keywordKind()})
	}
	return keywords
}

func (k tokenKind) keywordKind() KeywordKind {
	switch {
	case k >= tFi:
		return EndWord
	case k >= tLen:
		return BuiltInCall
	case k > tLocal:
		return ContextualWord
	default:
		return ReservedWord
	}
}

const longestKeyword = len("eventually")

// keywordsByShape lists the keywords by initial and length, so that most names need no comparison.
var keywordsByShape = func() (table [26][longestKeyword + 1][]tokenKind) {
	for kind := tAnd; int(kind) < len(spellings); kind++ {
		word := spellings[kind]
		similar := &table[word[0]-'a'][len(word)]
		*similar = append(*similar, kind)
	}
	return table
}()

// wordKind returns the keyword that word may be, or tName.
func wordKind(word string) tokenKind {
	if initial := word[0] | 0x20 - 'a'; initial < 26 && len(word) <= longestKeyword {
		for _, kind := range keywordsByShape[initial][len(word)] {
			if isWord(word, spellings[kind]) {
				return kind
			}
		}
	}
	return tName
}

// isWord compares in ASCII only: Unicode folding would read "ſkip" as "skip".
func isWord(word, lower string) bool {
	if len(word) != len(lower) {
		return false
	}
	for i := range len(word) {
		if word[i] != lower[i] && word[i]|0x20 != lower[i] {
			return false
		}
	}
	return true
}
