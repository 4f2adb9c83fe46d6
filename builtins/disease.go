package builtins

import (
	"errors"
	"math"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

var byAge = toByAge(false)

const (
	latentDoc     = "from infection to the first infectious day; 1 means the next day"
	infectiousDoc = "how long a person is infectious"
	detectedDoc   = "of infections that are reported, the most severe first"
	shareByAge    = "share, by age"
)

var (
	susceptibilityParam = call.Param{Name: "susceptibility", Default: "1", Unit: shareByAge, Doc: "multiplies the chance of being infected in a contact"}
	stepsParam          = call.Param{Name: "steps_per_day", Default: "1", Doc: "the durations that you give count parts of a day, of which it has this many; the defaults stay days"}
	toStepCount         = call.Whole(1, calendar.MostSteps)
	immunityParam       = call.Param{Name: "immunity", Default: "None", Unit: "days", Doc: "from recovery until one is susceptible again; by default, for ever"}
)

var seirBuiltin = &call.Builtin{
	Name: "seir",
	Doc:  "The textbook disease: latent, infectious, then immune. A duration is a number, a dict of shares or a distribution.",
	Params: []call.Param{
		{Name: "latent", Default: "3", Unit: "days", Doc: latentDoc},
		{Name: "infectious", Default: "5", Unit: "days", Doc: infectiousDoc},
		{Name: "symptomatic", Default: "0", Unit: shareByAge, Doc: "of infections with symptoms, which last while infectious"},
		{Name: "fatality", Default: "0", Unit: shareByAge, Doc: "of infections that end in death"},
		{Name: "duration", Default: "None", Unit: "days", Doc: "from infection to recovery, if that is later than the end of the infectious period"},
		{Name: "icu", Default: "0", Unit: "share", Doc: "of the infected who need intensive care. If any do, deaths are spread over the illness, " +
			"and fatality moves towards no_icu_fatality by the share of the need that exceeds the beds"},
		{Name: "icu_beds", Default: "None", Unit: "per 100,000", Doc: "None for no limit"},
		{Name: "no_icu_fatality", Default: "0", Unit: shareByAge, Doc: "of infections that would end in death without any intensive care"},
		{Name: "detected", Default: "1", Unit: "share", Doc: detectedDoc},
		{Name: "detection_delay", Default: "0", Unit: "days", Doc: "from infection to the report"},
		{Name: "detection_noise", Default: "True", Doc: "False counts each infection as the share detected of a case, so that cases have no sampling error"},
		susceptibilityParam, immunityParam, stepsParam,
	},
	Example: `seir(latent = 2, infectious = 4, fatality = {"0-59": 0.001, "60+": 0.03})`,
	Run: func(a *call.Args) (starlark.Value, error) {
		course := readCourse(a)
		course.Duration = call.Optional(a, "duration", oneOrMore)
		course.Detection.Expected = !call.Get(a, "detection_noise", call.Bool)
		if need := call.Get(a, "icu", call.Share); need > 0 {
			course.Overload = &disease.Overload{Need: need, Beds: call.Get(a, "icu_beds", toBeds), Untreated: call.Get(a, "no_icu_fatality", byAge)}
		} else if a.Given("icu_beds") || a.Given("no_icu_fatality") {
			return nil, errors.New("icu_beds and no_icu_fatality need icu, the share of the infected who need a bed")
		}
		return wrap(a, "disease", course)
	},
}

// Shares with symptoms and the early durations are those of Gabler, Raabe,
// Röhrl and von Gaudecker (2021). Hospital care follows Mellacher (2020), tables
// 2 and 3, who gives means only: the spreads are assumptions, as is detection.
var covidBuiltin = &call.Builtin{
	Name: "covid",
	Doc: "COVID-19 as in 2020, and the default disease. Durations are drawn for each person. " +
		"Those who find no bed are more likely to die.",
	Params: []call.Param{
		{Name: "latent", Default: "{2: 0.39, 3: 0.35, 4: 0.22, 6: 0.04}", Unit: "days", Doc: latentDoc},
		{Name: "infectious", Default: "{3: 0.1, 5: 0.25, 7: 0.25, 9: 0.2, 11: 0.2}", Unit: "days", Doc: infectiousDoc},
		{Name: "symptomatic", Unit: shareByAge, Doc: "of infections with symptoms",
			Default: `{"0-29": 0.25, "30-39": 0.33, "40-49": 0.4, "50-59": 0.49, "60-69": 0.63, "70-79": 0.69, "80+": 0.75}`},
		{Name: "onset", Default: "uniform(1, 2)", Unit: "days", Doc: "from the first infectious day to symptoms"},
		{Name: "illness", Default: "gamma(7, sd = 2)", Unit: "days", Doc: "how long symptoms last outside hospital"},
		{Name: "fatality", Default: "0", Unit: shareByAge, Doc: "of the cases that need no hospital, and yet end in death"},
		{Name: "hospital", Unit: shareByAge, Doc: "of infections that need a hospital bed",
			Default: `{"0-14": 0.001, "15-19": 0.002, "20-24": 0.005, "25-29": 0.01, "30-34": 0.016, "35-39": 0.023, "40-44": 0.029, ` +
				`"45-49": 0.039, "50-54": 0.058, "55-59": 0.072, "60-64": 0.102, "65-69": 0.117, "70-74": 0.146, "75-79": 0.177, "80+": 0.18}`},
		{Name: "hospital_delay", Default: "gamma(4, sd = 2)", Unit: "days", Doc: "from symptoms to admission"},
		{Name: "hospital_stay", Default: "gamma(9, sd = 4)", Unit: "days", Doc: "of those who need no intensive care"},
		{Name: "hospital_fatality", Unit: shareByAge, Doc: "of those who need no intensive care",
			Default: `{"0-39": 0.013, "40-44": 0.015, "45-49": 0.019, "50-54": 0.027, "55-59": 0.042, "60-64": 0.069, ` +
				`"65-69": 0.105, "70-74": 0.149, "75-79": 0.203, "80+": 0.58}`},
		{Name: "hospital_beds", Default: "800", Unit: "per 100,000", Doc: "for all patients, shared by all regions; None for no limit"},
		{Name: "no_bed_fatality", Default: "0.6", Unit: shareByAge, Doc: "of those who need an ordinary bed and find none"},
		{Name: "icu", Unit: shareByAge, Doc: "of hospital cases that need intensive care",
			Default: `{"0-34": 0.05, "35-39": 0.053, "40-44": 0.06, "45-49": 0.075, "50-54": 0.104, "55-59": 0.149, "60-64": 0.224, ` +
				`"65-69": 0.307, "70-74": 0.386, "75-79": 0.461, "80+": 0.709}`},
		{Name: "icu_delay", Default: "0", Unit: "days", Doc: "from admission to intensive care"},
		{Name: "icu_stay", Default: "gamma(11, sd = 5)", Unit: "days", Doc: "in intensive care"},
		{Name: "icu_fatality", Default: "0.5", Unit: shareByAge, Doc: "of those in intensive care"},
		{Name: "icu_beds", Default: "36", Unit: "per 100,000", Doc: "shared by all regions; None for no limit"},
		{Name: "no_icu_fatality", Default: "1", Unit: shareByAge, Doc: "of those who need intensive care and find none"},
		{Name: "detected", Default: "0.33", Unit: "share", Doc: detectedDoc},
		{Name: "detection_delay", Default: "uniform(1, 4)", Unit: "days", Doc: "to the report, from the day symptoms begin or would have begun"},
		susceptibilityParam, immunityParam,
		{Name: "hospital_fatal_stay", Default: "None", Unit: "days", Doc: "in place of hospital_stay, for those who die"},
		{Name: "icu_fatal_stay", Default: "None", Unit: "days", Doc: "in place of icu_stay, for those who die"},
		{Name: "no_icu_survival", Default: "None", Unit: "days", Doc: "until those die who find no intensive care; by default, as long as those who do"},
		{Name: "convalescence", Default: "None", Unit: "days", Doc: "in an ordinary bed, after intensive care"},
		{Name: "severe_infectious", Default: "False", Doc: "those who need a bed are infectious until their illness ends; in hospital, they meet only the people in its places"},
		stepsParam,
	},
	Scope:   scopeOf(gammaBuiltin, uniformBuiltin),
	Example: `covid(icu_beds = 20, detected = 0.5, detection_delay = 2)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		course := readCourse(a)
		course.Onset, course.Illness = readDuration(a, "onset", zeroOrMore), readDuration(a, "illness", oneOrMore)
		course.Detection.FromOnset = true
		course.Hospital = &disease.Hospital{
			Severe:        call.Get(a, "hospital", byAge),
			Critical:      call.Get(a, "icu", byAge),
			Admission:     readDuration(a, "hospital_delay", zeroOrMore),
			Transfer:      readDuration(a, "icu_delay", zeroOrMore),
			Ward:          readCare(a, "hospital", call.Get(a, "no_bed_fatality", byAge)),
			ICU:           readCare(a, "icu", call.Get(a, "no_icu_fatality", byAge)),
			Convalescence: call.Optional(a, "convalescence", oneOrMore),
			Contagious:    call.Get(a, "severe_infectious", call.Bool),
		}
		course.Hospital.ICU.UntreatedStay = call.Optional(a, "no_icu_survival", oneOrMore)
		return wrap(a, "disease", course)
	},
}

func readCourse(a *call.Args) *disease.Course {
	var susceptibility *population.ByAge
	if factors := call.Get(a, "susceptibility", byAge); factors != population.AllAges(1) {
		susceptibility = &factors
	}
	return &disease.Course{
		Steps:          call.Get(a, "steps_per_day", toStepCount),
		Susceptibility: susceptibility,
		Immunity:       call.Optional(a, "immunity", oneOrMore),
		Latent:         readDuration(a, "latent", oneOrMore),
		Infectious:     readDuration(a, "infectious", oneOrMore),
		Symptomatic:    call.Get(a, "symptomatic", byAge),
		Onset:          random.Around(0),
		Fatality:       call.Get(a, "fatality", byAge),
		Detection: disease.Detection{
			Share: call.Get(a, "detected", call.Share),
			Delay: readDuration(a, "detection_delay", zeroOrMore),
		},
	}
}

// readDuration reads an argument in steps. Its default is in days.
func readDuration(a *call.Args, name string, convert call.Converter[*random.Distribution]) *random.Distribution {
	length := call.Get(a, name, convert)
	if a.Passed(name) {
		return length
	}
	return length.Times(max(call.Get(a, "steps_per_day", toStepCount), 1))
}

func readCare(a *call.Args, level string, untreated population.ByAge) disease.Care {
	return disease.Care{
		Beds:      call.Get(a, level+"_beds", toBeds),
		Stay:      readDuration(a, level+"_stay", oneOrMore),
		FatalStay: call.Optional(a, level+"_fatal_stay", oneOrMore),
		Fatality:  call.Get(a, level+"_fatality", byAge),
		Untreated: untreated,
	}
}

func toBeds(value starlark.Value) (float64, error) {
	if value == starlark.None {
		return math.Inf(1), nil
	}
	return call.NonNegative(value)
}

type diseaseValue = opaque[*disease.Course]
