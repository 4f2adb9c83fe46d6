package call

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/sim/suggest"
)

// longestList keeps a lazy sequence such as range(1 << 40) from being unrolled.
const longestList = 50_000_000

// Converter turns a script's value into a Go value. Its error says what is
// wanted; the caller adds the argument's name and value.
type Converter[T any] func(starlark.Value) (T, error)

// Want is the error for a value of the wrong type.
func Want(wanted string, got starlark.Value) error {
	return fmt.Errorf("want %s, not %s", wanted, got.Type())
}

// Number accepts any finite number.
func Number(value starlark.Value) (float64, error) {
	x, ok := starlark.AsFloat(value)
	if !ok {
		return 0, Want("a number", value)
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, errors.New("want a finite number")
	}
	return x, nil
}

// Between accepts numbers from low to high, both included.
func Between(low, high float64) Converter[float64] {
	return func(value starlark.Value) (float64, error) {
		x, err := Number(value)
		switch {
		case err != nil:
			return 0, err
		case x < low:
			return 0, fmt.Errorf("must be at least %.15g", low)
		case x > high:
			return 0, fmt.Errorf("must be at most %.15g", high)
		}
		return x, nil
	}
}

// NonNegative accepts zero and above.
func NonNegative(value starlark.Value) (float64, error) { return Between(0, math.MaxFloat64)(value) }

// Share accepts a share or a probability.
func Share(value starlark.Value) (float64, error) {
	x, err := Number(value)
	switch {
	case err != nil:
		return 0, err
	case x > 1 && x <= 100:
		return 0, fmt.Errorf("must be between 0 and 1; for %.6g%% write %.6g", x, x/100)
	case x < 0 || x > 1:
		return 0, errors.New("must be between 0 and 1")
	}
	return x, nil
}

// Whole accepts whole numbers from low to high, also when written like 1e6.
func Whole(low, high int) Converter[int] {
	return func(value starlark.Value) (int, error) {
		x, err := Between(float64(low), float64(high))(value)
		if err == nil && x != math.Trunc(x) {
			return 0, fmt.Errorf("must be a whole number, such as %.0f", math.Round(x))
		}
		return int(x), err
	}
}

// Text accepts a string.
func Text(value starlark.Value) (string, error) {
	text, ok := starlark.AsString(value)
	if !ok {
		return "", Want("a string", value)
	}
	return text, nil
}

// Bool accepts True and False.
func Bool(value starlark.Value) (bool, error) {
	truth, ok := value.(starlark.Bool)
	if !ok {
		return false, Want("True or False", value)
	}
	return bool(truth), nil
}

// OneOf accepts one of the choices for a kind of thing, such as "weekday".
func OneOf(kind string, choices ...string) Converter[string] {
	return func(value starlark.Value) (string, error) {
		text, ok := starlark.AsString(value)
		switch {
		case !ok:
			return "", Want(`"`+strings.Join(choices, `" or "`)+`"`, value)
		case !slices.Contains(choices, text):
			return "", suggest.Unknown(kind, text, choices)
		}
		return text, nil
	}
}

// As accepts values of one Go type, which wanted describes to the user.
func As[T starlark.Value](wanted string) Converter[T] {
	return func(value starlark.Value) (T, error) {
		typed, ok := value.(T)
		if !ok {
			return typed, Want(wanted, value)
		}
		return typed, nil
	}
}

// OrNone also accepts None, as the zero value.
func OrNone[T any](convert Converter[T]) Converter[T] {
	return func(value starlark.Value) (zero T, err error) {
		if value == starlark.None {
			return zero, nil
		}
		return convert(value)
	}
}

// List accepts a list, tuple or range of items, or one item on its own.
func List[T any](item Converter[T]) Converter[[]T] {
	return func(value starlark.Value) ([]T, error) {
		if !IsList(value) {
			one, err := item(value)
			return []T{one}, err
		}
		list, _ := value.(starlark.Indexable)
		if list.Len() > longestList {
			return nil, fmt.Errorf("has more than %d items", longestList)
		}
		items := make([]T, list.Len())
		for i := range items {
			var err error
			if items[i], err = item(list.Index(i)); err != nil {
				return nil, fmt.Errorf("item %s: %w", Brief(list.Index(i)), err)
			}
		}
		return items, nil
	}
}

// IsList reports whether value is a list, tuple or range.
func IsList(value starlark.Value) bool {
	kind := value.Type()
	return kind == "list" || kind == "tuple" || kind == "range"
}

// Entry is one key and value of a dict.
type Entry[K, V any] struct {
	Key   K
	Value V
}

// Dict accepts a dict and returns its entries in order.
func Dict[K, V any](key Converter[K], item Converter[V]) Converter[[]Entry[K, V]] {
	return func(value starlark.Value) ([]Entry[K, V], error) {
		dict, ok := value.(*starlark.Dict)
		if !ok {
			return nil, Want("a dict", value)
		}
		entries := make([]Entry[K, V], dict.Len())
		for i, pair := range dict.Items() {
			var err error
			if entries[i].Key, err = key(pair[0]); err != nil {
				return nil, fmt.Errorf("key %s: %w", Brief(pair[0]), err)
			}
			if entries[i].Value, err = item(pair[1]); err != nil {
				return nil, fmt.Errorf("%s for %s: %w", Brief(pair[1]), Brief(pair[0]), err)
			}
		}
		return entries, nil
	}
}
