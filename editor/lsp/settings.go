package lsp

import (
	"encoding/json"
	"fmt"
	"math"
	"time"

	"go.lsp.dev/protocol"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// A budget bounds a search, in the units of the settings.
type budget struct{ states, memoryMiB, seconds float64 }

var defaultBudget = budget{states: 2_000_000, memoryMiB: 256, seconds: 5}

// limits rounds up, since zero would mean no limit, and keeps a huge setting from overflowing.
func (b budget) limits() check.Limits {
	whole := func(n float64) int64 { return int64(math.Ceil(min(n, 1<<53))) }
	return check.Limits{
		States: int(min(whole(b.states), math.MaxInt32)),
		Memory: whole(b.memoryMiB * (1 << 20)),
		Time:   time.Duration(whole(b.seconds * float64(time.Second))),
	}
}

// readSettings returns b with what the section "zipper" sets.
func (s *server) readSettings(section []byte, b budget) budget {
	var settings struct{ Check map[string]json.RawMessage }
	_ = json.Unmarshal(section, &settings) // clients send null, [] and worse for a section that they lack
	for _, setting := range []struct {
		name  string
		value *float64
	}{{"maxStates", &b.states}, {"maxMemoryMiB", &b.memoryMiB}, {"timeoutSeconds", &b.seconds}} {
		given := settings.Check[setting.name]
		if given == nil || string(given) == "null" {
			continue
		}
		var n float64
		if err := json.Unmarshal(given, &n); err == nil && n > 0 {
			*setting.value = n
		} else {
			s.show(protocol.MessageTypeWarning, fmt.Sprintf(
				"The setting zipper.check.%s must be a positive number, so %s is ignored.", setting.name, prose.Abridge(string(given), 40)))
		}
	}
	return b
}

func (s *server) didChangeConfiguration(params []byte) error {
	var p struct {
		Settings struct{ Zipper json.RawMessage }
	}
	_ = json.Unmarshal(params, &p) // the settings may be of any type
	if !s.client.Workspace.Configuration {
		s.budget = s.readSettings(p.Settings.Zipper, s.initialBudget)
	}
	for _, d := range s.documents {
		if s.client.Workspace.Configuration {
			s.pullSettings(d)
		} else {
			s.setBudget(d, s.budget)
		}
	}
	return nil
}

func (s *server) pullSettings(d *document) {
	name := d.uri // not d, which a client that never answers would keep alive
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{ScopeURI: &name, Section: new("zipper")}}}
	s.ask("workspace/configuration", encode(params), func(result []byte) {
		var section [1]json.RawMessage
		_ = json.Unmarshal(result, &section) // a client that fails has no settings
		s.publish()
		if d := s.documents[string(name)]; d != nil {
			s.setBudget(d, s.readSettings(section[0], s.initialBudget))
		}
	})
}

func (s *server) setBudget(d *document, b budget) {
	if b != d.budget || d.unconfigured {
		d.budget, d.unconfigured = b, false
		s.startSearch(d, 0)
	}
}
