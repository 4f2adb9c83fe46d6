package grid

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// numberFormat is what a cell's style says about the meaning of its number.
type numberFormat struct {
	date, clock bool
	// padded is the width of a code formatted as 00000.
	padded int
}

func (w *workbook) cell(text string, c cellType, from1904 bool) Cell {
	text = strings.TrimSpace(text)
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case c.tag == "b" && text != "":
		return Cell{Text: strconv.FormatBool(text != "0")}
	case c.tag != "" && c.tag != "n" || err != nil:
		return Cell{Text: text}
	}
	format := w.format(c.style)
	if format.date || format.clock && x < 1 {
		if moment, err := excelize.ExcelDateToTime(x, from1904); err == nil {
			layout := time.DateTime
			if !format.date {
				layout = time.TimeOnly
			}
			return Cell{Text: strings.TrimSuffix(moment.Round(time.Second).Format(layout), " 00:00:00")}
		}
	}
	if x >= 0 && x == math.Trunc(x) && len(text) < format.padded {
		return Cell{Text: strings.Repeat("0", format.padded-len(text)) + text}
	}
	return Cell{text, Number}
}

func (w *workbook) format(style int) numberFormat {
	format, known := w.formats[style]
	if known {
		return format
	}
	if s, err := w.file.GetStyle(style); err == nil && s.CustomNumFmt != nil {
		format = customFormat(*s.CustomNumFmt)
	} else if err == nil { // The numbers are those of ECMA-376, part 1, 18.8.30.
		id := s.NumFmt
		format.clock = id >= 18 && id <= 21 || id >= 32 && id <= 35 || id >= 45 && id <= 47
		format.date = !format.clock && (id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58)
	}
	w.formats[style] = format
	return format
}

func customFormat(code string) numberFormat {
	if len(code) <= 20 && strings.Trim(code, "0") == "" {
		return numberFormat{padded: len(code)}
	}
	var letters []byte
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(code[i+1:], '"')
		case '[':
			i += 1 + strings.IndexByte(code[i+1:], ']')
		default:
			letters = append(letters, code[i])
		}
	}
	plain := strings.ReplaceAll(string(letters), "standard", "")
	return numberFormat{date: strings.ContainsAny(plain, "dy") || strings.Contains(plain, "mmm"), clock: strings.Contains(plain, ":")}
}
