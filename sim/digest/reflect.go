package digest

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// deepest ends a cycle of pointers.
const deepest = 10_000

var digesterType = reflect.TypeFor[digester]()

// Add adds a value and its type.
func (h *Hash) Add(value any) { h.value(reflect.ValueOf(&value).Elem()) }

// Fields adds the fields of the struct that pointer points to, but for some.
func (h *Hash) Fields(pointer any, except ...string) {
	h.fields(reflect.ValueOf(pointer).Elem(), except)
}

// value needs v to be addressable.
func (h *Hash) value(v reflect.Value) {
	if h.depth == deepest {
		h.Fail(errors.New("its values are nested too deeply"))
	}
	if h.err != nil {
		return
	}
	h.depth++
	defer func() { h.depth-- }()
	switch kind := v.Kind(); {
	case digestsItself(v.Type()):
		v.Addr().Interface().(digester).Digest(h)
	case kind == reflect.Bool:
		h.flag(v.Bool())
	case v.CanInt():
		h.Int(v.Int())
	case v.CanUint() && kind != reflect.Uintptr:
		h.Int(int64(v.Uint()))
	case v.CanFloat():
		h.Int(int64(math.Float64bits(v.Float())))
	case kind == reflect.String:
		h.Text(v.String())
	case kind == reflect.Struct && !strings.HasPrefix(v.Type().PkgPath(), "sync"):
		h.fields(v, nil)
	case kind == reflect.Array:
		h.elements(v.Slice(0, v.Len()))
	case kind == reflect.Slice, kind == reflect.Map, kind == reflect.Pointer, kind == reflect.Interface:
		if h.flag(v.IsNil()); !v.IsNil() {
			h.contents(v)
		}
	default:
		h.Fail(fmt.Errorf("it holds a %s, which has no digest", v.Type()))
	}
}

// digestsItself ignores a method that an embedded field may have lent, since
// that would leave out the other fields.
func digestsItself(t reflect.Type) bool {
	if !reflect.PointerTo(t).Implements(digesterType) {
		return false
	}
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if f := t.Field(i); f.Anonymous && (f.Type.Implements(digesterType) || reflect.PointerTo(f.Type).Implements(digesterType)) {
			return false
		}
	}
	return true
}

func (h *Hash) flag(set bool) {
	if set {
		h.Int(1)
	} else {
		h.Int(0)
	}
}

func (h *Hash) contents(v reflect.Value) {
	switch v.Kind() {
	case reflect.Slice:
		h.elements(v)
	case reflect.Map:
		h.entries(v)
	case reflect.Pointer:
		if h.Identify != nil {
			h.Int(int64(h.Identify(v.Interface())))
		}
		h.value(v.Elem())
	default:
		h.Text(v.Elem().Type().String())
		h.value(addressable(v.Elem()))
	}
}

func (h *Hash) fields(v reflect.Value, except []string) {
	for i := range v.NumField() {
		switch field := v.Type().Field(i); {
		case field.Tag.Get("digest") == "-" || slices.Contains(except, field.Name):
		case strings.EqualFold(field.Name, "origin") && field.Type.Kind() == reflect.String:
			h.Position(v.Field(i).String())
		default:
			h.Text(field.Name)
			// Going by its address lets an unexported field's methods be called.
			h.value(reflect.NewAt(field.Type, v.Field(i).Addr().UnsafePointer()).Elem())
		}
	}
}

func (h *Hash) elements(slice reflect.Value) {
	h.Int(int64(slice.Len()))
	element := slice.Type().Elem()
	if kind := element.Kind(); kind >= reflect.Bool && kind <= reflect.Float64 && kind != reflect.Uintptr && !digestsItself(element) {
		// A column may have 83 million numbers, so they go in as they lie in memory.
		h.state.Write(unsafe.Slice((*byte)(slice.UnsafePointer()), slice.Len()*int(element.Size())))
		return
	}
	for i := range slice.Len() {
		h.value(slice.Index(i))
	}
}

func (h *Hash) entries(m reflect.Value) {
	var entries []Digest
	for key, value := range m.Seq2() {
		entries = append(entries, Make(func(own *Hash) {
			own.depth = h.depth
			own.value(addressable(key))
			own.value(addressable(value))
		}))
	}
	slices.SortFunc(entries, func(a, b Digest) int { return slices.Compare(a.Sum[:], b.Sum[:]) })
	h.Int(int64(len(entries)))
	for _, entry := range entries {
		h.Include(entry)
	}
}

func addressable(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
