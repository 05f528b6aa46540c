// Package prose holds the small pieces of wording that messages share.
package prose

import "strconv"

// Abridge cuts text to at most the given number of characters, and marks a cut with "…".
func Abridge(text string, most int) string {
	count, lastKept := 0, 0
	for offset := range text {
		if count++; count == most {
			lastKept = offset
		} else if count > most {
			return text[:lastKept] + "…"
		}
	}
	return text
}

// Code sets off source text in a message, abridged if long.
func Code(text string) string { return "`" + Abridge(text, 80) + "`" }

// Number writes n with thousands separators.
func Number[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes "1 state" or "1,024 states".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}
