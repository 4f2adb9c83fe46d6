package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp"
)

func Example() {
	const script = `
town = scenario(population(size = 2000), days = param("days", 100), infections = 20)
daily = run(town, seed = 1).daily
print(table([{"days": len(daily), "spread": sum(daily["new_infections"]) > 20}]))
`
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	session := interp.New(interp.Options{
		Stdout: os.Stdout,
		Stderr: os.Stderr,
		Format: host.CSV,
		Params: map[string]string{"days": "60"},
	})
	if err := session.Run(ctx, "town.star", []byte(script)); err != nil {
		fmt.Println(err)
	}

	// The session keeps its variables, and a fault says where it is.
	err := session.Run(ctx, "more.star", []byte("len(daily) // 0"))
	if fault, ok := errors.AsType[*interp.Error](err); ok {
		fmt.Println("fault at", fault.Frames[0])
	}
	// Output:
	// days,spread
	// 60,True
	// fault at more.star:1:12
}
