package table

import "github.com/cordon-sim/cordon/sim/digest"

// Digest adds the headers and cells, however they are held.
func (t *Table) Digest(h *digest.Hash) {
	h.Int(int64(len(t.columns)))
	h.Int(int64(t.Len()))
	for _, column := range t.columns {
		h.Text(column.name)
		for cell := range column.All() {
			h.Int(int64(cell.kind))
			h.Int(cell.bits)
			h.Text(cell.text)
		}
	}
}
