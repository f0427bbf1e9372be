package scim

import (
	"slices"
	"strings"
)

// Path leads from a resource, or from an element inside brackets, to an attribute.
type Path []*Attribute

// Keys returns the path's names as they appear in a search document.
func (p Path) Keys() []string {
	keys := make([]string, len(p))
	for i, a := range p {
		keys[i] = searchKey(a.Name)
	}
	return keys
}

func (p Path) names() []string {
	names := make([]string, len(p))
	for i, a := range p {
		names[i] = a.Name
	}
	return names
}

// Last returns the attribute that the path ends at.
func (p Path) Last() *Attribute { return p[len(p)-1] }

// OrSelf reports whether a is a "value" that stands for the element itself when
// the element has no such sub-attribute, as in a list of strings.
func (a *Attribute) OrSelf() bool { return a.orSelf }

func (p Path) String() string {
	var b strings.Builder
	for i, a := range p {
		if i > 0 && p[i-1].extension {
			b.WriteByte(':')
		} else if i > 0 {
			b.WriteByte('.')
		}
		b.WriteString(a.Name)
	}
	return b.String()
}

// to returns the path extended by one step, sharing nothing with p.
func (p Path) to(a *Attribute) Path { return append(slices.Clip(p), a) }

// comparable returns the path to the value that a comparison or a sort reads:
// `emails eq "x"` means emails.value. It returns nil if there is none.
func (p Path) comparable() Path {
	last := p.Last()
	if last.Type != Complex && (last.Type != untyped || last.orSelf) {
		return p
	}
	if value := last.value(); value != nil && !last.extension {
		return p.to(value)
	}
	return nil
}

// values returns everything at the end of the path, with lists flattened.
func (p Path) values(from any) []any {
	found := []any{from}
	for _, a := range p {
		var next []any
		for _, parent := range found {
			value := field(parent, a.Name)
			if value == nil && a.orSelf {
				value = parent
			}
			next = appendFlat(next, value)
		}
		found = next
	}
	return found
}

func appendFlat(flat []any, value any) []any {
	for _, item := range elements(value) {
		if isList(item) {
			flat = appendFlat(flat, item)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
}
