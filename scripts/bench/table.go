package main

import (
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// table is a heading and rows. It prints as Markdown with its columns in line.
type table [][]string

func (t table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], len([]rune(cell)))
		}
	}
	var out strings.Builder
	line := func(row []string, filler string) {
		for i, cell := range row {
			out.WriteString("|" + filler + cell + strings.Repeat(filler, 1+widths[i]-len([]rune(cell))))
		}
		out.WriteString("|\n")
	}
	line(t[0], " ")
	line(make([]string, len(widths)), "-")
	for _, row := range t[1:] {
		line(row, " ")
	}
	return out.String()
}

var english = message.NewPrinter(language.English)

func figure(value float64) string {
	if value < 100 {
		return english.Sprintf("%.1f", value)
	}
	return english.Sprintf("%.0f", value)
}

func met(is bool) string {
	if is {
		return "met"
	}
	return "**missed**"
}
