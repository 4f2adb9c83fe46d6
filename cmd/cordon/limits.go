package main

import (
	"errors"
	"time"

	"github.com/spf13/pflag"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
)

const noLimit = "none"

func registerLimits(set *pflag.FlagSet, limits *supervisor.Limits) {
	*limits = supervisor.DefaultLimits()
	set.Var(limitFlag[time.Duration]{&limits.Time, parseTime}, "timeout",
		"stop after this `TIME`, such as 60s or 5m, or none")
	set.Var(limitFlag[bytesize.Size]{&limits.Memory, bytesize.Parse}, "max-memory",
		"stop at this `SIZE` of memory, such as 2GB, or none")
	set.Var(limitFlag[bytesize.Size]{&limits.Output, bytesize.Parse}, "max-output",
		"stop at this `SIZE` of printed text and written files, or none")
}

type amount interface {
	~int64
	String() string
}

// limitFlag is a flag that takes an amount, or "none" for zero.
type limitFlag[T amount] struct {
	limit *T
	parse func(string) (T, error)
}

func (f limitFlag[T]) Type() string   { return "limit" }
func (f limitFlag[T]) String() string { return (*f.limit).String() }

func (f limitFlag[T]) Set(text string) (err error) {
	if *f.limit = 0; text != noLimit {
		*f.limit, err = f.parse(text)
	}
	return err
}

func parseTime(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	switch {
	case err != nil:
		return 0, errors.New("want a time with its unit, such as 60s, 5m or 2h")
	case duration < 0:
		return 0, errors.New("must not be negative")
	}
	return duration, nil
}
