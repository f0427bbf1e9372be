package model

import (
	"net/mail"
	"regexp"
	"strings"

	"github.com/rollcall/rollcall/libs/scim"
)

// NameKey returns the form in which a userName, or a group's displayName, is unique.
func NameKey(name string) string { return strings.TrimSpace(scim.Fold(name)) }

// softDeleted matches the key of a name that Microsoft Entra ID has put 32 hex digits before.
var softDeleted = regexp.MustCompile(`(?s)^[0-9a-f]{32}(.+)$`)

// NameKeys returns those that an entry is found by: its own, and for a user
// whom Entra has soft-deleted, that of the name from before.
func NameKeys(kind scim.Kind, attributes scim.Document) []string {
	keys := []string{NameKey(attributes.Name(kind))}
	if match := softDeleted.FindStringSubmatch(keys[0]); match != nil && kind == scim.User {
		keys = append(keys, strings.TrimSpace(match[1]))
	}
	return keys
}

// IsAddress reports whether a text is an email address, and nothing more.
func IsAddress(text string) bool {
	if !strings.Contains(text, "@") {
		return false
	}
	parsed, err := mail.ParseAddress(text)
	return err == nil && parsed.Address == text
}
