package disease

// State is a person's health, as a set of flags.
type State uint8

// Susceptible is the state without any flag.
const Susceptible State = 0

// The flags of a State.
const (
	Infected State = 1 << iota
	Infectious
	Symptomatic
	// Detected lasts from the report until one is susceptible again.
	Detected
	InHospital
	InICU
	Recovered
	Dead
)

// Protected is the state of someone never infected, whom a vaccine makes immune.
// It borrows a flag that otherwise occurs only together with Infected.
const Protected = InICU

// Bedridden reports whether a person is too ill to leave hospital.
func (s State) Bedridden() bool { return s&(InHospital|Symptomatic) == InHospital|Symptomatic }
