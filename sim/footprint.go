package sim

// Bytes of memory, as measured on the default scenario.
const (
	bytesPerPerson        = 45
	bytesPerPersonInRun   = 12
	bytesPerEconomicAgent = 80
	bytesPerPlan          = 110
	bytesPerWhereabouts   = 50
	bytesPerRow           = 80
	bytesPerResult        = 2000
)

// PopulationBytes estimates the memory of a population, its indexes and one run.
func PopulationBytes(size float64) float64 {
	return float64(size * (bytesPerPerson + bytesPerPersonInRun))
}

// EconomyBytes estimates what an economy adds to that.
func EconomyBytes(size float64) float64 { return float64(2 * size * bytesPerEconomicAgent) }

// WorkingBytes estimates the memory of the model with some runs under way.
func (m *Model) WorkingBytes(parallel int) float64 {
	shared, each := float64(bytesPerPerson), float64(bytesPerPersonInRun)
	if m.economy != nil {
		shared, each = shared+bytesPerEconomicAgent, each+bytesPerEconomicAgent
	}
	if m.plan != nil {
		shared, each = shared+bytesPerPlan, each+bytesPerWhereabouts
	}
	return float64(m.People.Size()) * (shared + float64(each*float64(parallel)))
}

// ResultBytes estimates the memory that is kept of one run.
func (m *Model) ResultBytes(detail bool) float64 {
	rows := 1 + len(m.frame.Series)/20
	if detail {
		rows += len(m.People.RegionNames) + 2*len(m.world.Layers) + 20
	}
	return bytesPerResult + float64(m.Span.Days*rows*bytesPerRow)
}
