//go:build js && wasm

// Wasm is package editor for JavaScript. It is built with GOOS=js GOARCH=wasm,
// and loaded by www/src/api, which gives it the documented form.
//
// It adds one object to the global scope that the loader provides:
//
//	zipper.version
//	zipper.decode(bytes)                   a reply
//	zipper.call(handle, method, request)   a reply; the first "update" makes the program
//	zipper.close(handle)
//
// A request is JSON. A reply is the JSON {"value": …}, or {"refusal": "…"} with
// a sentence for the user. Offsets are in bytes, as in package editor.
package main

import (
	"encoding/json"
	"syscall/js"

	"zipperlang/internal/version"
	"zipperlang/lang"
)

func main() {
	programs := map[int]*program{}
	js.Global().Set("zipper", map[string]any{
		"version": version.String(),
		"decode": js.FuncOf(func(_ js.Value, args []js.Value) any {
			// One byte too many is enough for Decode to refuse the file.
			data := make([]byte, min(args[0].Length(), lang.MaxSourceBytes+1))
			js.CopyBytesToGo(data, args[0])
			return reply(lang.Decode(data))
		}),
		"call": js.FuncOf(func(_ js.Value, args []js.Value) any {
			handle := args[0].Int()
			if programs[handle] == nil {
				programs[handle] = newProgram()
			}
			var r request
			if err := r.read(args[2].String()); err != nil {
				return reply(nil, err)
			}
			return reply(programs[handle].call(args[1].String(), &r))
		}),
		"close": js.FuncOf(func(_ js.Value, args []js.Value) any {
			delete(programs, args[0].Int())
			return nil
		}),
	})
	select {}
}

func reply(value any, refusal error) string {
	fields := map[string]any{"value": value}
	if refusal != nil {
		fields = map[string]any{"refusal": refusal.Error()}
	}
	data, err := json.Marshal(fields)
	if err != nil {
		panic(err) // every value is plain data
	}
	return string(data)
}
