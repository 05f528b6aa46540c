package lang_test

import (
	"strings"
	"testing"

	"zipperlang/lang"
)

var encodings = map[string]string{
	"é𐐀":                                 "é𐐀",
	"\xEF\xBB\xBFé𐐀":                     "é𐐀",
	"\xFF\xFE\xE9\x00\x01\xD8\x00\xDC":   "é𐐀",
	"\xFE\xFF\x00\xE9\xD8\x01\xDC\x00":   "é𐐀",
	"\xFE\xFF\x00#\xD8\x01\x00a\xFF\xFD": "#\xED\xA0\x81a\uFFFD",
	"\xEF\xBB\xBF# \xE9":                 "# \xE9",
	"\xFF\xFE":                           "",
}

func TestDecodeAndEncode(t *testing.T) {
	for data, want := range encodings {
		if got, err := lang.Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%q decodes to %q, %v", data, got, err)
		}
		if got, err := lang.Encode(want, []byte(data)); string(got) != data || err != nil {
			t.Errorf("%q comes back as %q, %v", data, got, err)
		}
	}
}

func TestEncodeRefusesWhatDecodeWould(t *testing.T) {
	if _, err := lang.Encode(repeat(" ", 8<<20), []byte{0xFF, 0xFE}); err == nil {
		t.Error("16 MiB and two bytes of UTF-16 were accepted")
	}
}

func TestAWrongEncodingIsNamedOnce(t *testing.T) {
	for data, want := range map[string]string{
		"\xFF\xFE\x00\x00x\x00\x00\x00":        "UTF-32",
		"\x00\x00\xFE\xFF\x00\x00\x00x":        "UTF-32",
		"\xFF\xFEx\x00y":                       "UTF-16, but it ends",
		"/\x00/\x00a\x00\n\x00x\x00":           "UTF-16 without a byte-order mark",
		"\x00x\x00=\x001":                      "UTF-16 without a byte-order mark",
		"PK\x03\x04\x14\x00\x06\x00":           "a binary file",
		"caf\xE9 := 1\nx := caf\xE9 \xD7 2":    "byte 0xE9 is not UTF-8",
		"if \xACa then\n\xA0\xA0skip\n\xA0end": "byte 0xAC is not UTF-8",
		"wait\xE9 := 1":                        "byte 0xE9 is not UTF-8",
		"thread p\xE9 do skip end":             "byte 0xE9 is not UTF-8",
		"const gr\xF6\xDFe := 1":               "byte 0xF6 is not UTF-8",
		"x := \x81g + 1":                       "byte 0x81 is not UTF-8",
		"x \uFFFD 1\ny \uFFFD 2":               "lost to a wrong encoding",
		"ï»¿x := 1":                            "read in another encoding",
		"assert x â‰¤ 1\nassert x â‰¥ 1":       "read in another encoding",
		"x := Â¬y":                             "read in another encoding",
		"cafÃ© := 1":                           "read in another encoding",
		"x := 1\u2028y := 2\u2028":             "U+2028 does not end a line",
	} {
		text, err := lang.Decode([]byte(data))
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", data, err, want)
			}
			continue
		}
		_, got := lang.Parse(text)
		if len(got) != 1 || got[0].Code != lang.EncodingError || !strings.Contains(got[0].Message, want) {
			t.Errorf("%q: got %v, want %q", data, got, want)
		}
	}
}
