package supervisor

// workerVariable marks a worker's environment. It holds the numbers of three
// files that the worker inherits: orders, events, and the user's standard error.
// The worker's own standard error goes to the supervisor, so that the Go runtime
// cannot show the user a trace.
const workerVariable = "CORDON_WORKER"

// Entry is a piece of work: a script, or something typed at the prompt.
type Entry struct {
	Source string
	// IsScript marks the FILE of cordon -i.
	IsScript bool
}

// briefing is the first thing that a worker is sent. Orders follow.
type briefing struct {
	Limits Limits
	// Restarted says that an earlier worker was killed, having done Earlier.
	Restarted bool
	Earlier   []Entry
}

// order answers an event of kind began or beganAgain, or else stops the entry.
// Since the worker waits for the answer, a late stop cannot hit the next entry.
type order struct{ Stop *Stop }

type eventKind int

const (
	began       eventKind = iota
	beganAgain            // on the next of briefing.Earlier
	ended                 // by itself, with or without an error
	gaveUp                // after a stop
	outOfOutput           // the worker is trying to stop
	outOfMemory           // the worker waits to be killed
)

type event struct {
	Kind  eventKind
	Entry Entry
}
