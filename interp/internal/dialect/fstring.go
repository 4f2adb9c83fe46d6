package dialect

import (
	"errors"
	"strings"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/operators"
	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

// fString turns f"a {x:.1f}" into "a {:.1f}".format(x).
func fString(pos syntax.Position, written string) (syntax.Expr, error) {
	prefix, quote := tokens.Opening(written)
	f := fields{start: pos, text: written[:len(written)-len(quote)], next: len(prefix + quote)}
	if err := f.read(); err != nil {
		return nil, err
	}
	// Starlark undoes the escapes.
	template, err := fileOptions().ParseExpr("", strings.Replace(prefix, "f", "", 1)+quote+f.template.String()+quote, 0)
	literal, ok := template.(*syntax.Literal)
	if fault, failed := errors.AsType[syntax.Error](err); failed {
		return nil, f.fault(0, fault.Msg+`; write \\ for a backslash`)
	} else if !ok {
		return nil, f.fault(0, "a format in an f-string cannot hold the string's own quotes")
	}
	method := &syntax.DotExpr{X: hook(pos, operators.Formatter, text(pos, literal.Value.(string))), Dot: pos, NamePos: pos, Name: ident(pos, "format")}
	return &syntax.CallExpr{Fn: method, Lparen: pos, Args: f.args, Rparen: f.position(len(written) - 1)}, nil
}

// fields moves the expressions of an f-string out of its text.
type fields struct {
	start    syntax.Position
	text     string
	next     int
	template strings.Builder
	args     []syntax.Expr
}

func (f *fields) read() error {
	var open []int
	for f.next < len(f.text) {
		rest := f.text[f.next:]
		length := 1
		switch {
		case len(open) == 0 && (strings.HasPrefix(rest, "{{") || strings.HasPrefix(rest, "}}")):
			length = 2
		case rest[0] == '{':
			open = append(open, f.next)
			if err := f.expression(); err != nil {
				return err
			}
			continue
		case rest[0] == '}' && len(open) == 0:
			return f.fault(f.next, "this } closes nothing; write }} for the brace itself")
		case rest[0] == '}':
			open = open[:len(open)-1]
		}
		f.template.WriteString(rest[:length])
		f.next += length
	}
	if len(open) > 0 {
		return f.unclosed(open[0])
	}
	return nil
}

// expression reads from a { up to the conversion, the format or the }.
func (f *fields) expression() error {
	brace := f.next
	f.next += 1 + expressionLength(f.text[brace+1:])
	if f.next == len(f.text) {
		return f.unclosed(brace)
	}
	written, pos := f.text[brace+1:f.next], f.position(brace)
	code, labelled := strings.CutSuffix(strings.TrimSpace(written), "=")
	if code == "" {
		return f.fault(brace, "an f-string needs an expression between { and }; write {{}} for the braces themselves")
	}
	if labelled {
		code = written[:strings.LastIndexByte(written, '=')]
		f.template.WriteString("{}")
		f.args = append(f.args, text(pos, written))
	} else {
		code = written
	}
	f.template.WriteString("{")
	if labelled && f.text[f.next] == '}' {
		f.template.WriteString("!r")
	}
	file, err := parse(pos.Filename(), "("+code+")", int(pos.Line), int(pos.Col))
	if err != nil {
		return err
	}
	stmt, ok := file.Stmts[0].(*syntax.ExprStmt)
	if !ok || len(file.Stmts) > 1 {
		return f.fault(brace, "an f-string needs one expression between { and }")
	}
	f.args = append(f.args, stmt.X)
	return nil
}

func expressionLength(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch length, _ := tokens.StringLength(text[i:]); {
		case length > 0:
			i += length - 1
		case strings.HasPrefix(text[i:], "!="):
		case depth <= 0 && strings.IndexByte("!:}", text[i]) >= 0:
			return i
		case strings.IndexByte("([{", text[i]) >= 0:
			depth++
		case strings.IndexByte(")]}", text[i]) >= 0:
			depth--
		}
	}
	return len(text)
}

func (f *fields) position(offset int) syntax.Position {
	pos := f.start
	line, column := tokens.Advance(int(pos.Line), int(pos.Col), f.text[:min(offset, len(f.text))])
	pos.Line, pos.Col = int32(line), int32(column)
	return pos
}

func (f *fields) fault(offset int, message string) error {
	return syntax.Error{Pos: f.position(offset), Msg: message}
}

func (f *fields) unclosed(offset int) error {
	return f.fault(offset, "this { is never closed; add }, or write {{ for the brace itself")
}
