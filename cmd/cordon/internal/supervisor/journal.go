package supervisor

import "fmt"

// journal remembers the entries from which a new worker can restore the prompt.
// It leaves out those that were stopped: how far they got cannot be repeated.
type journal struct {
	entries []Entry
	// applied counts the entries that the present worker has done.
	applied  int
	underWay *event
	// incomplete says that a stopped entry may have changed variables.
	incomplete bool
}

func (j *journal) replaying() bool { return j.underWay != nil && j.underWay.Kind == beganAgain }

func (j *journal) note(e event) {
	switch e.Kind {
	case began, beganAgain:
		j.underWay = &e
	case ended:
		if !j.replaying() {
			j.entries = append(j.entries, j.underWay.Entry)
		}
		j.applied++
		j.underWay = nil
	case gaveUp:
		j.entries, j.underWay, j.incomplete = j.entries[:j.applied], nil, true
	}
}

// recoverFrom drops whatever ended the worker, and reports whether a new one
// would fare better.
func (j *journal) recoverFrom(stop *Stop) bool {
	switch {
	case stop.ExitCode == exitInterrupted && j.underWay == nil: // before it could ignore Ctrl-C
	case stop.ExitCode > exitSignal && stop.ExitCode != exitInterrupted:
		return false
	case j.underWay != nil:
		j.entries = j.entries[:j.applied]
	case j.applied > 0: // Memory may be found full just after the entry that filled it.
		j.entries = j.entries[:j.applied-1]
	default:
		return false
	}
	j.applied, j.underWay = 0, nil
	return true
}

func (j *journal) restartNotice() string {
	notice := "The interpreter was restarted"
	switch n := len(j.entries); n {
	case 0:
		notice += "."
	case 1:
		notice += "; replaying 1 earlier entry to restore your variables."
	default:
		notice += fmt.Sprintf("; replaying %d earlier entries to restore your variables.", n)
	}
	if j.incomplete {
		notice += "\nEntries that were stopped part-way are left out, and what they changed is lost."
	}
	return notice
}
