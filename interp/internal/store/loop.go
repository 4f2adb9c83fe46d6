package store

// loop is one execution of a for or while statement.
type loop struct {
	hidden
	changes []*Variable
	pins    []*Variable // made in this round
}

func enterLoop(changes []*Variable) *loop {
	for _, variable := range changes {
		variable.loops++
	}
	return &loop{changes: changes}
}

// pin returns a stand-in for a variable, for a function made in this round. It
// follows the variable until the round ends. Then it keeps the value from when
// it was made, if asMade and there was one, or else the round's last.
func (l *loop) pin(variable *Variable, asMade bool) *Variable {
	pin := &Variable{name: variable.name, follows: variable, loops: 1}
	if asMade {
		pin.value = variable.value
	}
	l.pins = append(l.pins, pin)
	return pin
}

func (l *loop) endRound() {
	for _, pin := range l.pins {
		if pin.value == nil {
			pin.value = pin.follows.value
		}
		if pin.value != nil {
			pin.follows = nil
		}
	}
	l.pins = l.pins[:0]
}

func (l *loop) leave() {
	l.endRound()
	for _, variable := range l.changes {
		variable.loops--
	}
}
