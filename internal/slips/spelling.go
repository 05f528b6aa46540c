package slips

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"zipperlang/internal/written"
	"zipperlang/lang"
)

// A spelling is a name prepared for comparing.
type spelling struct {
	symbol *lang.Symbol
	// letters is in lower case, without the "_" between words. startsWord is parallel to it.
	letters    []rune
	startsWord []bool
}

const longestCompared = 64

func spell(name string) spelling {
	var s spelling
	previous := '_'
	for i, r := range name {
		if r != '_' || i == 0 || i == len(name)-1 {
			s.letters = append(s.letters, unicode.ToLower(r))
			s.startsWord = append(s.startsWord, previous == '_' || unicode.IsUpper(r) && !unicode.IsUpper(previous))
		}
		previous = r
	}
	return s
}

// others yields the names that stand for something, but for that of s.
func (f *finder) others(s *lang.Symbol) iter.Seq[spelling] {
	if f.spellings == nil {
		f.spellings = []spelling{}
		for other := range written.Symbols(f.program) {
			if len(other.Name) <= longestCompared && (other.Kind != lang.Shared || other.Assigned) {
				prepared := spell(other.Name)
				prepared.symbol = other
				f.spellings = append(f.spellings, prepared)
			}
		}
	}
	return func(yield func(spelling) bool) {
		for _, other := range f.spellings {
			if f.comparisons++; !f.canCompare(s) || other.symbol != s && !yield(other) {
				return
			}
		}
	}
}

func (f *finder) canCompare(s *lang.Symbol) bool {
	return f.comparisons < mostComparisons && len(s.Name) <= longestCompared
}

// A likeness says how readily one name is typed for another.
type likeness uint8

const (
	unlike likeness = iota
	// Siblings differ as related names often do: wantp and wantq, read and ready, last and lost.
	siblings
	// A letter in the middle is missing, extra or wrong.
	similar
	// Nobody means two things by names that differ in case, in "_", by a swap, or by a doubled letter.
	alike
)

func compare(a, b spelling) likeness {
	if len(a.letters) < len(b.letters) {
		a, b = b, a
	}
	long, short := a.letters, b.letters
	if len(long) > len(short)+1 {
		return unlike
	}
	at := 0
	for at < len(short) && long[at] == short[at] {
		at++
	}
	switch {
	case at == len(long):
		return alike
	case len(long) == 3 && isSwap(long, short) && !slices.ContainsFunc(long, unicode.IsDigit) && !a.startsWord[1] && !a.startsWord[2]:
		return similar
	case len(long) < 4:
		return unlike
	case len(long) > len(short):
		if !slices.Equal(long[at+1:], short[at:]) {
			return unlike
		}
		return likenessWithout(a, at)
	case slices.Equal(long[at+1:], short[at+1:]):
		return likenessWith(a, at, short[at])
	case long[at] == short[at+1] && long[at+1] == short[at] && slices.Equal(long[at+2:], short[at+2:]):
		if unicode.IsDigit(long[at]) || unicode.IsDigit(short[at]) || at+2 == len(long) && (a.startsWord[at] || b.startsWord[at]) {
			return unlike // link12 and link21, linkAB and linkBA
		}
		return alike
	default:
		return unlike
	}
}

// likenessWithout compares s with itself less one letter.
func likenessWithout(s spelling, at int) likeness {
	switch letter := s.letters[at]; {
	case unicode.IsDigit(letter):
		return unlike
	case at > 0 && s.letters[at-1] == letter:
		return alike
	case s.isMark(at):
		return siblings
	default:
		return similar
	}
}

// likenessWith compares s with itself after one letter is replaced.
func likenessWith(s spelling, at int, other rune) likeness {
	letter := s.letters[at]
	switch pair := string([]rune{min(letter, other), max(letter, other)}); {
	case pair == "0o" || pair == "1l":
		return alike
	case unicode.IsDigit(letter) || unicode.IsDigit(other):
		return unlike
	case (letter < unicode.MaxASCII) != (other < unicode.MaxASCII):
		return alike // an accent, or a letter of another alphabet
	case s.isMark(at) || len(s.letters) < 5:
		return siblings
	default:
		return similar
	}
}

// isMark reports whether a letter stands where names are told apart on purpose: at an end, or as a word.
func (s spelling) isMark(at int) bool {
	return at == 0 || at == len(s.letters)-1 || s.startsWord[at] && s.startsWord[at+1]
}

// distance is the edit distance if that is at most 2, with a swap as one edit, and otherwise more.
func distance(a, b spelling) int {
	switch {
	case slices.Equal(a.letters, b.letters):
		return 0
	case max(len(a.letters)-len(b.letters), len(b.letters)-len(a.letters)) > 2:
		return 3
	case compare(a, b) == alike || isSwap(a.letters, b.letters):
		return 1
	default:
		return levenshtein.ComputeDistance(string(a.letters), string(b.letters))
	}
}

func isSwap(a, b []rune) bool {
	for i := 1; len(a) == len(b) && i < len(a); i++ {
		if a[i-1] != b[i-1] {
			return a[i-1] == b[i] && a[i] == b[i-1] && slices.Equal(a[i+1:], b[i+1:])
		}
	}
	return false
}

// abbreviates reports whether short is long with letters left out, as cnt and acc are of count and account.
func abbreviates(short, long spelling) bool {
	rest := string(long.letters)
	for _, letter := range short.letters {
		var found bool
		if _, rest, found = strings.Cut(rest, string(letter)); !found {
			return false
		}
	}
	return short.letters[0] == long.letters[0]
}
