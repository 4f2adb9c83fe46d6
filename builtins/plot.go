package builtins

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/builtins/internal/picture"
	"github.com/cordon-sim/cordon/builtins/internal/textplot"
)

var plotBuiltins = []*call.Builtin{{
	Name: "plot",
	Doc: "Draws series over dates, or with x a scatter, in the terminal or to a file. Several runs give their median, with bands " +
		"for the middle 50% and 90%. With --format csv or json, nothing is drawn in the terminal.",
	Params: []call.Param{
		{Name: "data", Doc: "a result, a table, or a dict of them by name"},
		{Name: "y", Default: `"incidence"`, Doc: "a series or column, or a list of them; each unit gets a panel"},
		{Name: "x", Default: "None", Doc: "a column or total of numbers, for a scatter"},
		{Name: "observed", Default: "None", Doc: "a table with dates, drawn on top: its column named like y, or its only one of numbers"},
		{Name: "threshold", Default: "None", Doc: "levels to mark in the first panel, or [] for none; by default those of the triggers"},
		{Name: "title", Default: "None", Doc: "text above the plot"},
		{Name: "file", Default: "None", Doc: "a .svg or .png file under --out, to write instead"},
		{Name: "log", Default: "False", Doc: "a logarithmic y axis, which leaves out zero and below"},
		{Name: "shade", Default: "None", Doc: "policies to shade, or [] for none; by default those that are not just on a schedule"},
		{Name: "by", Default: "None", Doc: "a table's column, for a series for each of its values"},
		{Name: "label", Default: "None", Doc: "the column that names the points of a scatter; by default the first of text"},
		{Name: "frontier", Default: "False", Doc: "join the efficient points of a scatter"},
		{Name: "maximize", Default: "[]", Doc: "as in frontier"},
		{Name: "units", Default: "{}", Doc: `units by column, like {"cost": "million euros"}`},
		{Name: "xlabel", Default: "None", Doc: "replaces the name and unit of a scatter's x axis"},
		{Name: "ylabel", Default: "None", Doc: "replaces those of the y axis, and puts every y in one panel"},
	},
	Example: `plot(run(scenario(population(size = 10000), days = 150, infections = 20), runs = 5), "incidence")`,
	Run:     drawPlot,
}}

func drawPlot(a *call.Args) (starlark.Value, error) {
	if host.From(a.Host.Context) != nil {
		return nil, errors.New("a rule function cannot plot; plot the result of the run")
	}
	request, file := readPlotRequest(a), call.Optional(a, "file", toPictureName)
	if a.Err() != nil {
		return nil, a.Err()
	}
	f, err := request.figure()
	if err != nil {
		return nil, err
	}
	var text []byte
	if file == "" {
		text = plotText(f, a.Host)
	} else if err := a.Host.Create(file, func(w io.Writer) error { return pictureWriter(file)(w, f) }); err != nil {
		return nil, err
	}
	page, ok := a.Host.Out.(host.Page)
	if !ok {
		_, err := a.Host.Out.Write(text)
		return starlark.None, err
	}
	var svg bytes.Buffer
	if err := picture.WriteSVG(&svg, f); err != nil {
		return nil, err
	}
	return starlark.None, page.WritePicture(text, f.Caption(), svg.Bytes())
}

func pictureWriter(file string) func(io.Writer, figure.Figure) error {
	switch strings.ToLower(path.Ext(file)) {
	case ".svg":
		return picture.WriteSVG
	case ".png":
		return picture.WritePNG
	}
	return nil
}

func toPictureName(value starlark.Value) (string, error) {
	file, err := call.Text(value)
	if err == nil && pictureWriter(file) == nil {
		err = errors.New("want a name that ends in .svg or .png")
	}
	return file, err
}

// plotText is empty where standard output is meant for a program.
func plotText(f figure.Figure, h *host.Host) (text []byte) {
	indent := ""
	switch h.Format {
	case host.CSV, host.JSON:
		return nil
	case host.Markdown:
		indent = "    " // Unlike a fence, no title can end such a block.
	}
	columns, rows := h.Screen()
	text = []byte("\n")
	for _, line := range textplot.Draw(f, columns, rows) {
		text = fmt.Appendln(text, indent+line)
	}
	return fmt.Appendln(text)
}
