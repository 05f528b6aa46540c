package advice

// lookalikes holds what a word processor or a PDF puts in place of a sign.
var lookalikes = map[rune]string{
	'–': "-", '—': "-", '‐': "-", '‑': "-", '≔': ":=", '⟵': ":=", '⩽': "<=", '≦': "<=", '⩾': ">=", '≧': ">=",
	'∗': "*", '·': "*", '⋅': "*", '÷': "/", '∕': "/", '∼': "not ", '˜': "not ", '∈': " in ", '\u037E': ";",
}

// Lookalike returns the text that r stands for, or "".
func Lookalike(r rune) string {
	const firstFullWidth, lastFullWidth = '！', '～'
	if firstFullWidth <= r && r <= lastFullWidth {
		return string(r - firstFullWidth + '!')
	}
	return lookalikes[r]
}

var characters = byWord(func() wordLists {
	return wordLists{
		parallel: "∥ ‖",
		oneStep:  "⟨ 〈",
		quantify: "∀ ∃ ∑",
		temporal: "□ ◇ ◊ ◻",
		Text:     "' ` “ ” ‘ ’",

		"`…` is not part of Zipper: a range is written `0..3`": "…",
	}
})

// ForCharacter advises on a character that is no part of the language.
func ForCharacter(r rune) string { return characters(string(r)) }
