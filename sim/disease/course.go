// Package disease moves infected people through one course of illness, which
// is described entirely by data.
package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Course describes an illness. Durations are in steps, and are drawn for each
// person independently.
//
// One draw of severity decides who has symptoms, who needs a bed and who is
// reported, so the worst cases are always among the milder groups too.
type Course struct {
	// Steps is how many steps make a day.
	Steps int
	// Latent runs from infection to the first infectious step, and is at least 1.
	Latent     *random.Distribution
	Infectious *random.Distribution

	// Susceptibility, if set, multiplies the chance of being infected in a contact.
	Susceptibility *population.ByAge
	// Immunity, if set, runs from recovery until one is susceptible again.
	Immunity *random.Distribution

	// Symptomatic is a share of infections.
	Symptomatic population.ByAge
	// Onset runs from the first infectious step to the first with symptoms.
	Onset *random.Distribution
	// Illness is how long symptoms last outside hospital. Without it, they end
	// with the infectious period.
	Illness *random.Distribution
	// Duration, if set, is the least time from infection to recovery outside hospital.
	Duration *random.Distribution
	// Fatality is the share of cases outside hospital that end in death.
	Fatality population.ByAge

	// Hospital is nil if nobody needs one.
	Hospital *Hospital
	// Overload is a simpler account of care, in place of Hospital, or nil.
	Overload  *Overload
	Detection Detection
}

// Hospital describes severe cases and their care.
type Hospital struct {
	// Severe is the share of infections that need a bed, and Critical the share
	// of those that need intensive care.
	Severe, Critical population.ByAge
	// Admission runs from the onset of symptoms, Transfer from admission to
	// intensive care.
	Admission, Transfer *random.Distribution
	Ward, ICU           Care
	// Convalescence, if set, is spent in an ordinary bed after surviving intensive care.
	Convalescence *random.Distribution
	// Contagious says that severe cases are infectious until their illness ends.
	Contagious bool
}

// Care is one level of care.
type Care struct {
	// Beds are per 100,000 people, and may be infinite. Those of the ward count
	// every patient in hospital.
	Beds float64
	Stay *random.Distribution
	// FatalStay, if set, replaces Stay for those who die, and UntreatedStay for
	// those who die without a bed.
	FatalStay, UntreatedStay *random.Distribution
	// Fatality applies to those who get a bed. For those turned away it is
	// Untreated, if that is higher.
	Fatality, Untreated population.ByAge
}

// Overload lets deaths rise with the load on intensive care. The infected can
// then die on any day of their illness. Their risk moves from the course's
// Fatality to Untreated, by the share of the need that finds no bed.
type Overload struct {
	// Need is the share of the infected who need a bed, throughout their illness.
	Need float64
	// Beds are per 100,000 people, and may be infinite.
	Beds      float64
	Untreated population.ByAge
}

// Detection describes how infections become reported cases.
type Detection struct {
	// Share is of all infections.
	Share float64
	Delay *random.Distribution
	// FromOnset counts Delay from the day on which symptoms begin, or would have
	// begun. Otherwise it counts from infection.
	FromOnset bool
	// Expected counts each infection as Share of a case, which takes chance out
	// of the reported figures.
	Expected bool
}

// Scales returns what the ledger needs to know of the course.
func (c *Course) Scales() ledger.Scales {
	scales := ledger.Scales{InfectiousDays: c.Infectious.Mean() / float64(c.Steps), CaseWeight: 1}
	if c.Detection.Expected {
		scales.CaseWeight = c.Detection.Share
	}
	return scales
}

// In returns the same course for a day of more steps, which must be a multiple
// of its own.
func (c *Course) In(steps int) *Course {
	if steps == c.Steps {
		return c
	}
	finer := *c
	finer.Steps = steps
	durations := []**random.Distribution{
		&finer.Latent, &finer.Infectious, &finer.Immunity, &finer.Onset, &finer.Illness, &finer.Duration, &finer.Detection.Delay,
	}
	if c.Hospital != nil {
		h := new(*c.Hospital)
		finer.Hospital = h
		durations = append(durations, &h.Admission, &h.Transfer, &h.Convalescence,
			&h.Ward.Stay, &h.Ward.FatalStay, &h.Ward.UntreatedStay, &h.ICU.Stay, &h.ICU.FatalStay, &h.ICU.UntreatedStay)
	}
	for _, duration := range durations {
		*duration = (*duration).Times(steps / c.Steps)
	}
	return &finer
}

// HasSymptoms reports whether anybody can have symptoms.
func (c *Course) HasSymptoms() bool { return c.Hospital != nil || c.Symptomatic != population.ByAge{} }

// The purposes of the draws that make up one person's course.
const (
	drawSeverity = iota
	drawLatent
	drawInfectious
	drawOnset
	drawIllness
	drawReport
	drawAdmission
	drawTransfer
	drawStay
	drawDeath
	drawBed
	drawDuration
	drawImmunity
	drawConvalescence
)
