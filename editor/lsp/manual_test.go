package lsp_test

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestManualIsTrue(t *testing.T) {
	data, err := os.ReadFile("../../docs/language-server.md")
	if err != nil {
		t.Fatal(err)
	}
	manual, c := string(data), launch(t)
	names := c.initialize(withStatus, "null").Capabilities.ExecuteCommandProvider.Commands

	f := c.open("while e do x := true; y := false end")
	c.expectWords(manual, "```text\n"+f.hover(0, 13)+"\n```")

	f = c.open("b := any; c := any")
	f.do("next")
	f.do("next")
	for _, answer := range []json.RawMessage{
		c.response(f.begin("goTo", object{"steps": 3})).Result,
		call[json.RawMessage](c, "zipper/status", f.at(0, 0)),
		call[json.RawMessage](c, "zipper/graph", object{"textDocument": f.id(), "view": "closed", "maxNodes": 2}),
	} {
		for _, key := range regexp.MustCompile(`"(\w{2,})":`).FindAllStringSubmatch(string(answer), -1) {
			if key[1] != "start" && key[1] != "end" { // of a range
				names = append(names, key[1])
			}
		}
	}
	for _, name := range names {
		if !strings.Contains(manual, "`"+name+"`") && !strings.Contains(manual, `"`+name+`"`) {
			t.Errorf("the manual does not explain %s", name)
		}
	}
}
