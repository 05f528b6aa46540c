package lang_test

import (
	"strings"
	"testing"

	"zipperlang/lang"
)

const settable = "const N := 1; const M := N + 1; array a[M] := 0; é := x; thread p[i in 1..N] do local t := 0 end"

// initialValues lists the assigned slots, or else gives the first complaint.
func initialValues(written string) string {
	var settings []lang.Setting
	for text := range strings.SplitSeq(written, ",") {
		setting, err := lang.ParseSetting(text)
		if err != nil {
			return err.Error()
		}
		settings = append(settings, setting)
	}
	p, diagnostics := lang.Parse(settable, settings...)
	if len(diagnostics) > 0 {
		return string(diagnostics[0].Code) + ": " + diagnostics[0].Message
	}
	var values []string
	for slot, value := range p.InitialState() {
		if value.IsAssigned() {
			values = append(values, p.SlotName(slot)+"="+value.String())
		}
	}
	return strings.Join(values, " ")
}

func TestSettings(t *testing.T) {
	for settings, want := range map[string]string{
		"N=2,p[2].t=TRUE":      "a[0]=0 a[1]=0 a[2]=0 p[2].t=true",
		"M=1, x = −3":          "a[0]=0 x=-3",
		"M=9,M=1,x=1,x=null":   "a[0]=0 x=null",
		"a=7,a[1]=-2147483648": "a[0]=7 a[1]=-2147483648",
		"M=1,e\u0301=false":    "a[0]=0 é=false",

		"X=1":          "setting: cannot set `X`: the program has no such constant, variable or array cell",
		"a[2]=1":       "setting: cannot set `a[2]`: the program has no such constant, variable or array cell",
		"t=1":          "setting: cannot set `t`: each thread has its own, so name one, as in `p[1].t`",
		"N=0":          "a[0]=0",
		"N=257":        "limit: too many threads (257): the limit is 256",
		"N=true":       "name: this constant has no value: `+` needs an integer, but `N` is true",
		"x":            "`x` is not of the form NAME=VALUE",
		"=1":           "`=1` is not of the form NAME=VALUE",
		"x=2147483648": "cannot set `x` to `2147483648`: a value is true, false, null or a 32-bit integer",
	} {
		if got := initialValues(settings); got != want {
			t.Errorf("%s: got %q, want %q", settings, got, want)
		}
	}
}
