package prose

import (
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Abridge("größe", 5), "größe"},
		{Abridge("größe", 4), "grö…"},
		{Code("x"), "`x`"},
		{Code(strings.Repeat("x", 81)), "`" + strings.Repeat("x", 79) + "…`"},
		{Number(999), "999"},
		{Number(1234567), "1,234,567"},
		{Number(-123456), "-123,456"},
		{Count(1, "state"), "1 state"},
		{Count(0, "state"), "0 states"},
		{Count(int64(1024), "step"), "1,024 steps"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
