package profile

import "strings"

// softDeletePrefixLength is that of an object id without its hyphens. Microsoft Entra ID puts one before the name of a user whom it has soft-deleted.
const softDeletePrefixLength = 32

func isHex(text string) bool { return strings.Trim(text, "0123456789abcdefABCDEF") == "" }

// minHashRest is what follows the first 32 digits of the shortest common hash that is longer, SHA-1.
const minHashRest = 8

// withoutSoftDeletePrefix leaves alone an active user's name that only looks as if it had one, such as a hash.
func withoutSoftDeletePrefix(name string, active bool) string {
	if len(name) <= softDeletePrefixLength || !isHex(name[:softDeletePrefixLength]) {
		return name
	}
	rest := name[softDeletePrefixLength:]
	local, _, hasAt := strings.Cut(rest, "@")
	if local == "" || (active && (!hasAt || (len(local) >= minHashRest && isHex(local)))) {
		return name
	}
	return rest
}

// PlainName returns a name without Entra's soft-delete prefix, for a user who may be active.
func PlainName(name string) string { return withoutSoftDeletePrefix(name, true) }

func withoutPrefixIfAddress(text string, active bool) string {
	if !strings.Contains(text, "@") {
		return text
	}
	return withoutSoftDeletePrefix(text, active)
}
