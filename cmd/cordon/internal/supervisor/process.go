package supervisor

import (
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// reapingTime bounds the wait for a killed worker, as the system may take
// seconds to free its memory.
const reapingTime = 400 * time.Millisecond

// process is a worker, as its supervisor sees it.
type process struct {
	command *exec.Cmd
	// lifeline carries the orders. The worker exits when it closes.
	lifeline *os.File
	orders   *gob.Encoder
	// events is closed once the worker has exited.
	events  chan event
	runtime runtimeOutput
}

// emulatorVariable names what runs a build for another processor, if the system does not know.
const emulatorVariable = "CORDON_EMULATOR"

func startProcess(first briefing) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	ordersIn, ordersOut, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer ordersIn.Close()
	eventsIn, eventsOut, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer eventsOut.Close()

	p := &process{lifeline: ordersOut, orders: gob.NewEncoder(ordersOut), events: make(chan event)}
	p.command = &exec.Cmd{Path: program, Args: os.Args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: &p.runtime}
	if emulator := os.Getenv(emulatorVariable); emulator != "" {
		if p.command.Path, err = exec.LookPath(emulator); err != nil {
			return nil, fmt.Errorf("%s: %w", emulatorVariable, err)
		}
		p.command.Args = append([]string{emulator, program}, os.Args[1:]...)
	}
	numbers, release, err := bequeath(p.command, ordersIn, eventsOut, os.Stderr)
	defer release()
	if err != nil {
		return nil, err
	}
	p.command.Env = append(os.Environ(), fmt.Sprintf("%s=%d %d %d", workerVariable, numbers[0], numbers[1], numbers[2]))
	if err := p.command.Start(); err != nil {
		return nil, err
	}
	go p.listen(first, eventsIn)
	return p, nil
}

func (p *process) listen(first briefing, events *os.File) {
	defer close(p.events)
	defer events.Close()
	defer p.lifeline.Close()
	p.send(first)
	for decoder := gob.NewDecoder(events); ; {
		var e event
		if decoder.Decode(&e) != nil {
			break
		}
		p.events <- e
	}
	_ = p.command.Wait() // ProcessState has the outcome.
}

// send ignores a failure: the worker has then exited, which events will show.
func (p *process) send(message any) { _ = p.orders.Encode(message) }

func (p *process) pid() int { return p.command.Process.Pid }

func (p *process) kill() {
	_ = p.command.Process.Kill() // It may have exited already.
	reaped := make(chan struct{})
	go func() {
		defer close(reaped)
		for range p.events { // Events no longer matter.
		}
	}()
	select {
	case <-reaped:
	case <-time.After(reapingTime):
	}
}
