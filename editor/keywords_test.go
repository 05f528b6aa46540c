package editor_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"zipperlang/editor"
	"zipperlang/lang"
)

// Each grammar has a test that holds it to this sample, so the sample is held to the language.
func TestTheGrammarsSampleHasEveryKeyword(t *testing.T) {
	sample := string(must(os.ReadFile("testdata/keywords.zl")))
	doc := editor.NewDocument(strings.ToLower(sample))
	marked := []byte(doc.Text())
	asKeyword, asName := map[string]bool{}, map[string]bool{}
	for _, token := range doc.Tokens() {
		word := doc.Text()[token.Span.Start:token.Span.End]
		if token.Kind == editor.KeywordToken {
			asKeyword[word] = true
			copy(marked[token.Span.Start:], strings.ToUpper(word))
		} else {
			asName[word] = true
		}
	}
	if string(marked) != sample {
		t.Errorf("the parser's keywords are those in capitals:\n%s", marked)
	}
	for _, keyword := range lang.Keywords() {
		if !asKeyword[keyword.Word] || keyword.Kind != lang.ReservedWord && !asName[keyword.Word] {
			t.Errorf("the sample must have %q as a keyword and, unless it is reserved, as a name", keyword.Word)
		}
	}
}

// This tells of a new keyword without Node or Neovim.
func TestTheGrammarsKnowEveryKeyword(t *testing.T) {
	for _, path := range []string{"vscode/syntaxes/zipper.tmLanguage.json", "nvim/syntax/zipper.vim", "../www/src/source/keywords.ts"} {
		grammar := must(os.ReadFile(path))
		for _, keyword := range lang.Keywords() {
			if !regexp.MustCompile(`\b` + keyword.Word + `\b`).Match(grammar) {
				t.Errorf("%s lacks %q", path, keyword.Word)
			}
		}
	}
}
