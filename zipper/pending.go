package zipper

import "zipperlang/lang"

func programOf(t any) *lang.Program {
	if t, ok := t.(interface{ Program() *lang.Program }); ok {
		return t.Program()
	}
	return nil
}
