package builtins_test

import (
	"testing"

	"github.com/cordon-sim/cordon/interp/scripttest"
)

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.star", nil) }
