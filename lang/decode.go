package lang

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
)

var errTooLarge = errors.New("the source is too large: the limit is 16 MiB")

// Decode turns the bytes of a file into text for [Parse]: UTF-8, or UTF-16 with
// a byte-order mark. It drops the mark. Bytes that are not UTF-8 pass through,
// because only the parser knows whether they stand in a comment.
func Decode(data []byte) (string, error) {
	switch {
	case len(data) > MaxSourceBytes:
		return "", errTooLarge
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}), bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}):
		return "", errors.New("the file's encoding is UTF-32: save it as UTF-8")
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return decodeUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return decodeUTF16(data[2:], binary.BigEndian)
	default:
		return string(bytes.TrimPrefix(data, []byte("\uFEFF"))), nil
	}
}

func decodeUTF16(data []byte, order binary.ByteOrder) (string, error) {
	if len(data)%2 != 0 {
		return "", errors.New("the file's encoding is UTF-16, but it ends in the middle of a character")
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units)), nil
}
