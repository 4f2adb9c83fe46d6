package ledger

// Sheet is one day's figures for some parts of an economy.
type Sheet struct {
	By string
	// Keys name the Labels of the lines, and Columns their figures.
	Keys, Columns []string
	Lines         []Line
	Values        []float64
}

// Line is one part. Several can share their values, each at its own scale.
type Line struct {
	Labels []string
	Scale  float64
	// First is where its values begin.
	First int
}

// Add appends lines that share some values.
func (s *Sheet) Add(values []float64, lines ...Line) {
	for _, line := range lines {
		line.First = len(s.Values)
		s.Lines = append(s.Lines, line)
	}
	s.Values = append(s.Values, values...)
}

// At returns a figure.
func (s *Sheet) At(line, column int) float64 {
	return s.Lines[line].Scale * s.Values[s.Lines[line].First+column]
}

// AddSheets keeps a day's sheets, whose lines must be the same every day.
func (l *Ledger) AddSheets(sheets []Sheet) {
	for i := 0; i < len(sheets) && len(l.Sheets) > 0; i++ {
		sheets[i].Lines = l.Sheets[0][i].Lines
	}
	if sheets != nil {
		l.Sheets = append(l.Sheets, sheets)
	}
}
