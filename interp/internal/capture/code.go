package capture

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/sim/digest"
)

// codeDigester hashes a syntax tree without its layout and comments.
type codeDigester struct {
	hash *digest.Hash
	file string
	// loops has the hidden names of loops, which are numbered through the whole file.
	loops []string
}

func (c *codeDigester) walk(v reflect.Value) {
	switch v.Kind() {
	case reflect.Slice:
		c.hash.Int(int64(v.Len()))
		for i := range v.Len() {
			c.walk(v.Index(i))
		}
	case reflect.Interface, reflect.Pointer:
		if v.IsNil() {
			c.hash.Text("")
		} else {
			c.node(v.Interface())
		}
	default:
		c.hash.Add(v.Interface())
	}
}

func (c *codeDigester) node(node any) {
	c.hash.Text(fmt.Sprintf("%T", node))
	switch node := node.(type) {
	case *syntax.Ident:
		c.name(node.Name)
		return
	case *syntax.Literal:
		c.hash.Text(fmt.Sprintf("%s %v", node.Token, node.Value))
		return
	case *syntax.CallExpr:
		c.hash.Position(fmt.Sprintf("%s:%d", c.file, node.Lparen.Line))
	}
	for field, value := range reflect.ValueOf(node).Elem().Fields() {
		// Function is the resolver's, and follows from the rest.
		if field.IsExported() && field.Name != "Function" && field.Type != reflect.TypeFor[syntax.Position]() {
			c.walk(value)
		}
	}
}

func (c *codeDigester) name(name string) {
	if strings.HasPrefix(name, "$loop") {
		if !slices.Contains(c.loops, name) {
			c.loops = append(c.loops, name)
		}
		name = fmt.Sprint("$loop", slices.Index(c.loops, name))
	}
	c.hash.Text(name)
}
