package rundir

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"io"
	"sync"

	"github.com/cordon-sim/cordon/sim/digest"
)

const magic = "cordon run 1\n"

// compressors are kept because each takes a megabyte to set up.
var compressors = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // Only a wrong level fails.
	return w
}}

// seal includes the key, so that a file under the wrong name counts as damaged.
func seal(key digest.Sum, entry []byte) []byte {
	sealed := bytes.NewBuffer(append([]byte(magic), key[:]...))
	w := compressors.Get().(*flate.Writer)
	defer compressors.Put(w)
	w.Reset(sealed)
	_, _ = w.Write(entry) // A buffer takes everything.
	_ = w.Close()
	sum := sha256.Sum256(sealed.Bytes())
	return append(sealed.Bytes(), sum[:]...)
}

func unseal(key digest.Sum, sealed []byte) (entry []byte, ok bool) {
	end := len(sealed) - sha256.Size
	if end < 0 || sha256.Sum256(sealed[:end]) != [sha256.Size]byte(sealed[end:]) {
		return nil, false
	}
	compressed, ok := bytes.CutPrefix(sealed[:end], append([]byte(magic), key[:]...))
	if !ok {
		return nil, false
	}
	entry, err := io.ReadAll(flate.NewReader(bytes.NewReader(compressed)))
	return entry, err == nil
}
