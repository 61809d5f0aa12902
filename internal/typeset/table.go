package typeset

import (
	"slices"

	"tpgen/internal/markup"
)

// Table sets rows of cells, centred in width, and returns one box per row. The
// first row is the header. A column with long cells is aligned left and wraps.
func (s Style) Table(rows [][][]markup.Span, width float64) []*Box {
	padding := 0.55 * s.Size
	var widths []float64
	for i, row := range rows {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], Stack(s.forRow(i).Lines(cell, 1e6, Left)...).Width+2*padding+0.1)
		}
	}
	total := 0.0
	for _, w := range widths {
		total += w
	}
	if total > width && s.Size > 6.5 && slices.Max(widths) < width/3 {
		return s.Scaled(0.93).Table(rows, width)
	}
	natural := slices.Clone(widths)
	for ; total > width; total-- { // the widest columns give way
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	boxes := make([]*Box, len(rows))
	for i, row := range rows {
		content, x := &Box{Height: s.Size, Depth: 0.3 * s.Size}, (width-total)/2
		left := x
		for j, cell := range row {
			align := Centred
			if natural[j] > 13*s.Size {
				align = Left
			}
			content.Fit(x+padding, 0, Stack(s.forRow(i).Lines(cell, widths[j]-2*padding, align)...))
			x += widths[j]
		}
		b := &Box{Width: width, Height: content.Height + 0.12*s.Size, Depth: content.Depth + 0.12*s.Size}
		if i == 0 {
			b.Shade(left, -b.Height, total, b.Total(), Tint)
		}
		for _, w := range widths {
			b.Draw(Path{Points: Rectangle(left, -b.Height, w, b.Total()), Closed: true, Weight: 0.4, Stroke: Rule})
			left += w
		}
		b.Put(0, 0, content)
		boxes[i] = b
	}
	return boxes
}

func (s Style) forRow(i int) Style {
	if i == 0 {
		return s.In(Bold)
	}
	return s
}
