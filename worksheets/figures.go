package worksheets

import (
	"tpgen/internal/figure"
	"tpgen/internal/key"
	"tpgen/internal/paper"
	"tpgen/internal/plot"
	"tpgen/internal/typeset"
	"tpgen/internal/wording"
)

var captionStyle = paper.Small.In(typeset.Italic).Scaled(0.92)

// figure draws a figure and its caption, within width.
func (s *sheet) figure(name wording.Figure, width float64) *typeset.Box {
	set, lang := figure.Set{Key: s.key, Lang: s.Lang}, s.Lang
	var chart plot.Chart
	var caption string
	wide, tall := min(width, 430), 165.0
	switch name {
	case wording.SheetLayout:
		return s.captioned(s.sheetPicture(width), lang.T("paper.layout"), width)
	case wording.Observations:
		return s.captioned(set.Observations().Draw(lang, wide, 155), s.key.Lab.Observations.Source.In(lang), width)
	case wording.OverTime:
		chart, caption = set.OverTime(), lang.T("chart.time")
	case wording.Linearised:
		chart, caption = set.Linearised(), lang.T("chart.linear")
	case wording.Phase:
		chart, caption, wide, tall = set.Phase(0, 1), lang.T("chart.phase"), min(width, 330), 195
	case wording.Starts:
		chart, caption, wide, tall = set.Starts(), lang.T("chart.starts"), min(width, 350), 195
	}
	if n := key.FirstNegative(s.key.Terms); n >= 0 {
		caption = lang.T("paper.cut", caption, lang.Number(float64(n)))
	}
	return s.captioned(chart.Draw(lang, wide, tall), caption, width)
}

func (s *sheet) captioned(picture *typeset.Box, caption string, width float64) *typeset.Box {
	lines := captionStyle.Lines(typeset.Plain(s.Lang.Polish(caption)), width, typeset.Centred)
	return typeset.Stack(append([]*typeset.Box{typeset.Centre(picture, width), {Height: 2}}, lines...)...)
}
