package ctl

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Escape replaces the characters that could steer a terminal, apart from line ends and tabs, by
// their JSON escapes. JSON therefore stays valid, and means the same.
func Escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) || r == '\n' || r == '\t' {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return out.String()
}
