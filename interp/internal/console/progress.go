package console

import (
	"fmt"
	"strings"
	"time"

	"github.com/cordon-sim/cordon/builtins/plain"
)

const (
	quietAtFirst = 500 * time.Millisecond
	redrawEvery  = 100 * time.Millisecond
	barWidth     = 24
)

type progress struct {
	nextDraw time.Time // zero while no work is under way
	width    int       // of the line on the screen
}

// Progress serves as host.Host.Progress.
func (c *Console) Progress(label string, done, total int) {
	if c.columns == nil {
		return
	}
	if done >= total {
		c.EndProgress()
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch now := c.now(); {
	case c.progress.nextDraw.IsZero():
		c.progress.nextDraw = now.Add(quietAtFirst)
	case now.After(c.progress.nextDraw):
		c.progress.nextDraw = now.Add(redrawEvery)
		c.drawProgress(label, float64(max(done, 0))/float64(total))
	}
}

// EndProgress clears the progress line, also of work that was cut short.
func (c *Console) EndProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	c.progress.nextDraw = time.Time{}
}

func (c *Console) drawProgress(label string, share float64) {
	bar := strings.Repeat("=", int(share*barWidth))
	line := []rune(fmt.Sprintf("[%-*s] %2d%% %s", barWidth, bar, int(share*100), plain.Line(label)))
	line = line[:min(len(line), c.columns()-1)] // a wrapped line could not be erased
	c.progress.width = max(c.progress.width, len(line))
	fmt.Fprintf(c.errOut, "\r%-*s", c.progress.width, string(line))
}

// eraseProgress uses spaces, which need no escape codes on any terminal.
func (c *Console) eraseProgress() {
	if c.progress.width > 0 {
		fmt.Fprintf(c.errOut, "\r%*s\r", c.progress.width, "")
		c.progress.width = 0
	}
}
