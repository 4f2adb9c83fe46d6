package sim

import "github.com/cordon-sim/cordon/sim/policy"

// Meaning is what a measure does in a scenario.
type Meaning struct {
	// Layers are those in which it acts on people.
	Layers []string
	// Costs say what it does to the economy, and Obstacles why it cannot act.
	Costs, Obstacles []string
}

// Explain returns the meaning of each of a policy's measures.
func (m *Model) Explain(p *policy.Policy) ([]Meaning, error) {
	readings, err := m.world.Read(p)
	var meanings []Meaning
	for i, reading := range readings {
		meaning := Meaning{Obstacles: reading.Obstacles}
		cost := func(layer policy.Layer) {
			if m.economy != nil && (reading.Obstacles == nil || reading.Layers != nil && len(p.Measures[i].Targets) > 1) {
				if text := m.economy.Cost(p.Measures[i].Lever, layer); text != "" {
					meaning.Costs = appendNew(meaning.Costs, text)
				}
			}
		}
		cost(policy.Layer{})
		for _, layer := range reading.Layers {
			if cost(layer); !layer.Nominal {
				meaning.Layers = append(meaning.Layers, layer.Name)
			}
		}
		meanings = append(meanings, meaning)
	}
	return meanings, err
}
