package interp

import "github.com/cordon-sim/cordon/interp/internal/dialect"

// Outline is what a script says of itself.
type Outline struct {
	Doc string
	// Loads are the files that it loads, as it names them.
	Loads []string
}

// OutlineOf reads a script without running it. One that does not parse says nothing.
func OutlineOf(source []byte) Outline {
	file, err := dialect.Parse("", source, 1)
	if err != nil {
		return Outline{}
	}
	outline := dialect.OutlineOf(file)
	return Outline{Doc: outline.Doc, Loads: outline.Loads}
}
