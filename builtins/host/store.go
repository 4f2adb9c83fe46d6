package host

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/cordon-sim/cordon/sim/digest"
	"github.com/cordon-sim/cordon/sim/study"
)

// Store is where a session keeps its finished runs, and who computes them.
type Store struct {
	Entries Entries
	// Cluster, unless nil, computes the runs that are missing.
	Cluster Cluster
	// Task, unless nil, makes the session one of a cluster's tasks. The script then
	// ends with an error once its share is done.
	Task *Task

	// Studies counts those begun by the script itself. Depth is how many are under way.
	Studies, Depth int
	// Read counts the runs that came from Entries, and Remote those that the
	// cluster put there.
	Read, Computed, Remote atomic.Int64
}

// Entries is lasting storage. It is safe for concurrent use.
type Entries interface {
	// Get fails with fs.ErrNotExist or ErrDamaged if the entry is to be made anew.
	Get(key digest.Sum) ([]byte, error)
	Put(key digest.Sum, entry []byte) error
}

// ErrDamaged marks an entry that is not as it was written.
var ErrDamaged = errors.New("damaged")

// Cluster runs the script again elsewhere, with the same Entries.
type Cluster interface {
	// Compute divides the order among tasks, and returns when all are done.
	Compute(ctx context.Context, order Order, h *Host) (Receipt, error)
}

// Order asks for some runs of a script's nth study.
type Order struct {
	Study int
	Share study.Share
}

// Receipt says what came of an order.
type Receipt struct {
	Computed int
	// Unkept has the keys of runs that failed, or that wrote a file.
	Unkept []digest.Sum
}

// Task is an order in the hands of the process that fulfils it.
type Task struct {
	Order   Order
	Receipt Receipt
}

// Tally words the counts since the last call, or returns "" if there were no runs.
func (s *Store) Tally() string {
	read, computed, remote := s.Read.Swap(0), s.Computed.Swap(0), s.Remote.Swap(0)
	if read+computed+remote == 0 {
		return ""
	}
	text := fmt.Sprintf("store: %d reused, %d computed", max(read-remote, 0), computed+remote)
	if s.Cluster != nil {
		text += fmt.Sprintf(" (%d on the cluster)", remote)
	}
	return text
}
