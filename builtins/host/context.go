package host

import "context"

type contextKey struct{}

// Carry returns a context that carries a copy of h, which ends with it. That is
// how a host reaches a rule function through the engine.
func (h Host) Carry(ctx context.Context) context.Context {
	h.Context = context.WithValue(ctx, contextKey{}, &h)
	return h.Context
}

// From returns the host that ctx carries.
func From(ctx context.Context) *Host {
	h, _ := ctx.Value(contextKey{}).(*Host)
	return h
}
