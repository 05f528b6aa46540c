package lang_test

import (
	"strings"
	"testing"

	"zipperlang/lang"
)

const settable = "const N := 1; const M := N + 1; array a[M] := 0; é := x; thread p[i in 1..N] do local t := 0 end"

// initialValues lists the assigned slots, or else gives the first complaint.
func initialValues(program, written string) string {
	var settings []lang.Setting
	for text := range strings.SplitSeq(written, ",") {
		setting, err := lang.ParseSetting(text)
		if err != nil {
			return err.Error()
		}
		settings = append(settings, setting)
	}
	p, diagnostics := lang.Parse(program, settings...)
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

func TestSettingsOfEnumsAndObjects(t *testing.T) {
	const text = "const FIRST := ON; enum OFF, ON; semaphore s[2] := 1; lock m; procedure f(k) { x := FIRST }; thread p { f(1) }"
	for settings, want := range map[string]string{
		"x=ON,s[1]=0": "s[0]=1 s[1]=0 m=0 x=ON",
		`x="OFF",s=3`: "s[0]=3 s[1]=3 m=0 x=OFF",
		"x=on":        "setting: cannot set `x` to `on`: a value is true, false, null, a 32-bit integer or a name that an `enum` declares",
		"FIRST=s":     "setting: cannot set `FIRST` to `s`: a value is true, false, null, a 32-bit integer or a name that an `enum` declares",
		"ON=1":        "setting: cannot set `ON`: it is an enum name, which is a value itself",
		"s=-1":        "setting: cannot set `s`: the count of a semaphore is an integer from 0 up",
		"m=1":         "setting: cannot set `m`: it is a lock, which always starts the same",
		"p.k=1":       "setting: cannot set `p.k`: it has a value only while its call or loop runs",
	} {
		if got := initialValues(text, settings); got != want {
			t.Errorf("%s: got %q, want %q", settings, got, want)
		}
	}
	setting, _ := lang.ParseSetting("FIRST=OFF")
	p := mustParse(t, text, setting)
	if got := p.Symbols[0].Value; got != p.Enums[0] {
		t.Errorf("the constant is %s", got)
	}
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
		"x=yes":        "setting: cannot set `x` to `yes`: a value is true, false, null or a 32-bit integer",
		"x=2147483648": "cannot set `x` to `2147483648`: a value is true, false, null or a 32-bit integer",
	} {
		if got := initialValues(settable, settings); got != want {
			t.Errorf("%s: got %q, want %q", settings, got, want)
		}
	}
}
