package zipper

import (
	"slices"

	"zipperlang/lang"
)

// A channel's first slot is its length, and the fields of its messages follow, oldest first.

func (m *Machine) send(t *lang.Thread, s *lang.Stmt) (Rule, obstacle) {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt != nil {
		return SSend, fault
	}
	channel, length := m.program.SlotSymbol(slot), m.number(slot)
	if length == max(1, channel.Holds) {
		return SSend, blockedAt(s)
	}
	for i, field := range s.Detail.Args {
		m.write(slot+1+length*channel.Fields+i, t.Eval(field, m.state))
	}
	m.setNumber(slot, length+1)
	if channel.Holds > 0 {
		return SSend, obstacle{}
	}
	m.setHidden(t, lang.WaitsOn, 1+slot)
	return SOffer, obstacle{}
}

func (m *Machine) receive(t *lang.Thread, s *lang.Stmt) obstacle {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt != nil {
		return fault
	}
	if m.number(slot) == 0 {
		return blockedAt(s)
	}
	message := m.removeOldest(slot)
	m.releaseWaiters(slot)
	for i, place := range s.Detail.Args {
		if fault := m.assign(t, s, place, message[i]); fault.stmt != nil {
			return fault
		}
	}
	return obstacle{}
}

func (m *Machine) removeOldest(slot int) []lang.Value {
	fields, length := m.program.SlotSymbol(slot).Fields, m.number(slot)
	start := slot + 1
	message := slices.Clone(m.state[start : start+fields])
	end := start + length*fields
	for cell := start; cell < end; cell++ {
		if cell+fields < end {
			m.write(cell, m.state[cell+fields])
		} else {
			m.write(cell, lang.Value{})
		}
	}
	m.setNumber(slot, length-1)
	return message
}
