package ctl

import "testing"

func TestEscapeLeavesNothingThatSteersATerminal(t *testing.T) {
	got := Escape("Zoë\t😀\n\x1b[2J\r\u009b\x7f\u202e\U000e0041\x9b")
	if want := "Zoë\t😀\n" + `\u001b[2J\u000d\u009b\u007f\u202e\udb40\udc41` + "\ufffd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
