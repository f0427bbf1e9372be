package scim

import (
	"cmp"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Document is a set of attributes in the schema's spelling. It is immutable, and
// the zero value is empty.
type Document struct {
	fields object
}

func newDocument(fields object) Document {
	fields, _ = pruned(fields).(object)
	return Document{fields}
}

// MarshalJSON writes keys in sorted order, so equal documents have equal bytes.
func (d Document) MarshalJSON() ([]byte, error) {
	if d.fields == nil {
		return []byte("{}"), nil
	}
	return Encode(d.fields)
}

// UnmarshalJSON reads what MarshalJSON wrote. Requests go through a [Parser] instead.
func (d *Document) UnmarshalJSON(data []byte) error {
	value, err := decodeTrusted(data)
	if err != nil {
		return err
	}
	var ok bool
	if d.fields, ok = value.(object); !ok {
		return errors.New("a document must be a JSON object")
	}
	return nil
}

// Equal reports whether both documents hold the same values.
func (d Document) Equal(other Document) bool { return reflect.DeepEqual(d.fields, other.fields) }

// Name returns the userName of a user or the displayName of a group.
func (d Document) Name(kind Kind) string { return textField(d.fields, kind.NameAttribute()) }

// ExternalID returns the externalId, or "".
func (d Document) ExternalID() string { return textField(d.fields, "externalId") }

// Display returns the displayName, or else the userName.
func (d Document) Display() string { return cmp.Or(d.Name(Group), d.Name(User)) }

// Names returns the names of the top-level attributes, sorted.
func (d Document) Names() []string { return sortedKeys(d.fields) }

// Emails returns the addresses, the primary one first.
func (d Document) Emails() []string {
	var addresses []string
	for _, email := range elements(d.fields["emails"]) {
		if address := textField(email, "value"); isPrimary(email) {
			addresses = append([]string{address}, addresses...)
		} else {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// Email returns the primary address, else the work one, else the first, else "".
func (d Document) Email() string {
	var work, first string
	for _, email := range elements(d.fields["emails"]) {
		address := strings.TrimSpace(textField(email, "value"))
		if address != "" && isPrimary(email) {
			return address
		}
		if first = cmp.Or(first, address); strings.EqualFold(textField(email, "type"), "work") {
			work = cmp.Or(work, address)
		}
	}
	return cmp.Or(work, first)
}

// NamePart returns a sub-attribute of a user's name, such as givenName, or "".
func (d Document) NamePart(part string) string { return textField(d.fields["name"], part) }

// Labelled returns the value of a list's first element of a type, or "".
func (d Document) Labelled(list, label string) string {
	for _, element := range elements(field(d.fields, list)) {
		if strings.EqualFold(textField(element, "type"), label) {
			return textField(element, "value")
		}
	}
	return ""
}

// Flag returns a boolean attribute as text, or "" if it is unassigned.
func (d Document) Flag(name string) string {
	if value, ok := field(d.fields, name).(bool); ok {
		return strconv.FormatBool(value)
	}
	return ""
}

// ListOf returns a document with one list of strings.
func ListOf(name string, texts []string) Document {
	items := make([]any, len(texts))
	for i, text := range texts {
		items[i] = text
	}
	return Document{object{name: items}}
}

// OnlyID returns a document with nothing but an id.
func OnlyID(id string) Document { return Document{object{"id": id}} }

// OnlyActive returns a document with nothing but the attribute active.
func OnlyActive(active bool) Document { return Document{object{"active": active}} }

// Manager returns the value of the enterprise manager, or "".
func (d Document) Manager() string {
	return textField(field(d.fields[EnterpriseURN], "manager"), "value")
}

// WithManager returns d with a manager that is only an id. The manager's name is
// looked up on reading, so that it is never stored with another person's data.
func (d Document) WithManager(id string) Document {
	return d.withManager(object{"value": id})
}

func (d Document) withManager(manager object) Document {
	enterprise, _ := d.fields[EnterpriseURN].(object)
	return d.with(EnterpriseURN, Document{enterprise}.with("manager", manager).fields)
}

// LinkedObject names the record in another system that a resource mirrors.
type LinkedObject struct {
	Source           string `json:"source"`
	NativeIdentifier string `json:"nativeIdentifier"`
}

// LinkedObject returns the LinkedObject extension, which is zero if unassigned.
func (d Document) LinkedObject() LinkedObject {
	link := d.fields[linkedObjectURN]
	return LinkedObject{textField(link, "source"), textField(link, "nativeIdentifier")}
}

// WithLinkedObject returns d with this link. The zero link removes it.
func (d Document) WithLinkedObject(link LinkedObject) Document {
	if link == (LinkedObject{}) {
		return d.with(linkedObjectURN, nil)
	}
	return d.with(linkedObjectURN, object{"source": link.Source, "nativeIdentifier": link.NativeIdentifier})
}

// with returns a shallow copy with one value set, or removed if it is nil.
func (d Document) with(name string, value any) Document {
	fields := make(object, len(d.fields)+1)
	maps.Copy(fields, d.fields)
	if fields[name] = value; value == nil {
		delete(fields, name)
	}
	return Document{fields}
}

// schemas lists the core schema and the extensions in use.
func (d Document) schemas(kind Kind) []any {
	var extensions []string
	for key := range d.fields {
		if isURI(key) {
			extensions = append(extensions, key)
		}
	}
	slices.Sort(extensions)
	inUse := []any{coreURN + string(kind)}
	for _, key := range extensions {
		inUse = append(inUse, key)
	}
	return inUse
}
