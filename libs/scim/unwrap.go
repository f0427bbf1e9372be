package scim

import (
	"maps"
	"strings"
)

// unwrap returns the single value of a that a client has wrapped, and names the
// wrapper for a warning. The name is "" if the value is not wrapped.
func unwrap(a *Attribute, value any) (inner any, wrapper string) {
	switch v := value.(type) {
	case []any:
		if len(v) == 1 {
			return v[0], "a list"
		}
	case object:
		inner, hasValue := v[keyOf(v, "value")]
		if hasValue && len(v) == 1 && (a.Type != Complex || (a.value() == nil && isObject(inner))) {
			return inner, "an object"
		}
		if a == rolesAttribute {
			if role := roleInText(inner); role != nil {
				return overlay(v, role), "JSON text"
			}
		}
	case string:
		if a == roleValueAttribute {
			if role := roleInText(v); role != nil {
				return field(role, "value"), "JSON text"
			}
		}
		if a.Type == Complex && a.MultiValued {
			if fields := objectInText(v); fields != nil {
				return fields, "JSON text"
			}
		}
	}
	return nil, ""
}

// objectInText returns the object that a string is the JSON text of, or nil.
func objectInText(text string) object {
	if !strings.HasPrefix(strings.TrimLeft(text, spaces), "{") || screenJSON([]byte(text)) != nil {
		return nil
	}
	value, _ := decodeJSON([]byte(text)) // What does not parse is only text.
	fields, _ := value.(object)
	return fields
}

// overlay returns a copy of base in which top's attributes replace those of the same name.
func overlay(base, top object) object {
	replaced, both := spellings(top), maps.Clone(top)
	for key, value := range base {
		if _, ok := replaced[searchKey(key)]; !ok {
			both[key] = value
		}
	}
	return both
}
