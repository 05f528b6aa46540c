package lang

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
	"unicode/utf8"
)

var (
	errTooLarge          = errors.New("the source is too large: the limit is 16 MiB")
	errTooLargeFormatted = errors.New("the result would be too large to read again: the limit is 16 MiB")
)

// Decode turns the bytes of a file into text for [Parse]: UTF-8, or UTF-16 with
// a byte-order mark. It drops the mark. Bytes that are not UTF-8 pass through,
// because only the parser knows whether they stand in a comment.
func Decode(data []byte) (string, error) {
	switch order := utf16Order(data); {
	case len(data) > MaxSourceBytes:
		return "", errTooLarge
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}), bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}):
		return "", errors.New("the file's encoding is UTF-32: save it as UTF-8")
	case order == nil:
		return string(bytes.TrimPrefix(data, []byte(byteOrderMark))), nil
	case len(data)%2 != 0:
		return "", errors.New("the file's encoding is UTF-16, but it ends in the middle of a character")
	default:
		return decodeUTF16(data[2:], order), nil
	}
}

// Encode is the inverse of [Decode]: it gives text the encoding and the
// byte-order mark of the file whose bytes were original. It fails if Decode
// would refuse the result for its size.
func Encode(text string, original []byte) ([]byte, error) {
	var data []byte
	switch order := utf16Order(original); {
	case order != nil:
		data = encodeUTF16(byteOrderMark+text, order)
	case bytes.HasPrefix(original, []byte(byteOrderMark)):
		data = []byte(byteOrderMark + text)
	default:
		data = []byte(text)
	}
	if len(data) > MaxSourceBytes {
		return nil, errTooLargeFormatted
	}
	return data, nil
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// utf16Order returns nil unless data starts with a byte-order mark of UTF-16.
func utf16Order(data []byte) byteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	default:
		return nil
	}
}

// decodeUTF16 writes half a surrogate pair as UTF-8 would if it allowed one.
// Library decoders replace it, and formatting would then alter a comment.
func decodeUTF16(data []byte, order byteOrder) string {
	text := make([]byte, 0, len(data)/2)
	for ; len(data) > 0; data = data[2:] {
		r := rune(order.Uint16(data))
		if len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if utf16.IsSurrogate(r) {
			text = append(text, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		} else {
			text = utf8.AppendRune(text, r)
		}
	}
	return string(text)
}

func encodeUTF16(text string, order byteOrder) []byte {
	data := make([]byte, 0, 2*len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if size == 1 && len(text) >= 3 && text[0] == 0xED {
			r, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
		}
		if high, low := utf16.EncodeRune(r); high != utf8.RuneError {
			data, r = order.AppendUint16(data, uint16(high)), low
		}
		data, text = order.AppendUint16(data, uint16(r)), text[size:]
	}
	return data
}
