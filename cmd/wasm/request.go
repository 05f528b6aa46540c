//go:build js && wasm

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/editor"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A request holds the arguments of all methods, under their names in the JavaScript API.
type request struct {
	editor.GraphRequest
	Source   string
	Settings map[string]json.RawMessage
	Offset   int
	Format   string

	Value    json.RawMessage
	Seed     uint64
	Steps    int64
	MaxSteps int64
	Units    int64
	Finding  int
	Outcome  int
	ID       int
	Expand   []int
	MaxRows  int
	Bookmark editor.Bookmark

	MaxStates       int
	MaxMemory       int64
	MaxMilliseconds float64
}

// defaultMemory suits a browser tab, which may be ended long before the machine's memory is used up.
const defaultMemory = 256 << 20

func (r *request) read(text string) error {
	if err := json.Unmarshal([]byte(text), r); err != nil {
		return badArgument(err)
	}
	names := []string{"maxNodes", "maxSteps", "maxRows", "maxStates", "maxMemory", "maxMilliseconds"}
	limits := []float64{
		float64(r.MaxNodes), float64(r.MaxSteps), float64(r.MaxRows), float64(r.MaxStates), float64(r.MaxMemory), r.MaxMilliseconds,
	}
	if i := slices.IndexFunc(limits, func(limit float64) bool { return limit < 0 }); i >= 0 {
		return fmt.Errorf("the argument %s cannot be negative", names[i])
	}
	return nil
}

func badArgument(err error) error {
	if mismatch := new(*json.UnmarshalTypeError); errors.As(err, mismatch) {
		return fmt.Errorf("the argument %s cannot be a %s", (*mismatch).Field, (*mismatch).Value)
	}
	return err
}

func (r *request) settings() ([]lang.Setting, error) {
	var settings []lang.Setting
	// In this order an array comes before its cells, so a cell's own setting wins.
	for _, name := range slices.Sorted(maps.Keys(r.Settings)) {
		value, err := parseValue(r.Settings[name])
		if err != nil {
			return nil, fmt.Errorf("cannot set %s: %w", prose.Code(name), err)
		}
		settings = append(settings, lang.Setting{Name: name, Value: value})
	}
	return settings, nil
}

func (r *request) pick() (editor.Pick, error) {
	if r.Value == nil {
		return editor.Pick{Thread: r.Thread}, nil
	}
	value, err := parseValue(r.Value)
	return editor.Pick{Thread: r.Thread, Value: value}, err
}

func parseValue(written json.RawMessage) (lang.Value, error) {
	setting, err := lang.ParseSetting("value=" + string(written))
	if err != nil {
		err = fmt.Errorf("%s is not true, false, null, a 32-bit integer or the name of an enum's value", prose.Code(string(written)))
	}
	return setting.Value, err
}

func (r *request) limits() check.Limits {
	limits := check.Limits{
		States: r.MaxStates,
		Memory: r.MaxMemory,
		Time:   time.Duration(r.MaxMilliseconds * float64(time.Millisecond)),
	}
	if limits.Memory == 0 {
		limits.Memory = defaultMemory
	}
	return limits
}
