package record

import (
	"encoding/binary"
	"math"
	"reflect"
)

// JSON has no NaN and gob drops the sign of a zero, so records have an encoding
// of their own.

func encode(out []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Bool:
		if v.Bool() {
			return binary.AppendVarint(out, 1)
		}
		return binary.AppendVarint(out, 0)
	case reflect.Float64:
		return binary.LittleEndian.AppendUint64(out, math.Float64bits(v.Float()))
	case reflect.String:
		return append(binary.AppendVarint(out, int64(v.Len())), v.String()...)
	case reflect.Slice:
		out = binary.AppendVarint(out, int64(v.Len()))
		for i := range v.Len() {
			out = encode(out, v.Index(i))
		}
		return out
	case reflect.Struct:
		for _, field := range v.Fields() {
			out = encode(out, field)
		}
		return out
	}
	return binary.AppendVarint(out, v.Int())
}

type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) decode(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(d.number() != 0)
	case reflect.Float64:
		if d.failed = d.failed || len(d.rest) < 8; !d.failed {
			v.SetFloat(math.Float64frombits(binary.LittleEndian.Uint64(d.take(8))))
		}
	case reflect.String:
		v.SetString(string(d.take(d.length())))
	case reflect.Slice:
		if n := d.length(); n > 0 {
			v.Set(reflect.MakeSlice(v.Type(), n, n))
		}
		for i := 0; i < v.Len() && !d.failed; i++ {
			d.decode(v.Index(i))
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			d.decode(field)
		}
	default:
		v.SetInt(d.number())
	}
}

func (d *decoder) number() int64 {
	n, size := binary.Varint(d.rest)
	if size <= 0 {
		d.failed = true
		return 0
	}
	d.take(size)
	return n
}

// length is never more than the bytes that are left.
func (d *decoder) length() int {
	n := d.number()
	if d.failed = d.failed || n < 0 || n > int64(len(d.rest)); d.failed {
		return 0
	}
	return int(n)
}

func (d *decoder) take(n int) (taken []byte) {
	taken, d.rest = d.rest[:n], d.rest[n:]
	return taken
}
