// Package profile reduces a user to the few fields that a product stores, in the same form for every identity provider.
//
// A profile is never stored. It is made on reading, from the user's attributes, the roles of the user's groups, and the [Rules].
package profile

import (
	"cmp"
	"encoding/json"
	"reflect"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

// Profile is what a product needs to know of a user. A nil field is unknown.
type Profile struct {
	UserName    string   `json:"userName"`
	Email       *string  `json:"email"`
	FirstName   *string  `json:"firstName"`
	LastName    *string  `json:"lastName"`
	DisplayName string   `json:"displayName"`
	Active      bool     `json:"active"`
	Role        *string  `json:"role"`
	Roles       []string `json:"roles"`
	// Custom has a key for each of the product's attributes.
	Custom map[string]json.RawMessage `json:"custom"`
}

// Blank returns the profile of a user who was erased.
func Blank() Profile { return Rules{}.Of(User{}) }

// Equal reports whether both hold the same.
func (p Profile) Equal(other Profile) bool { return reflect.DeepEqual(p, other) }

// User is what a profile is made from.
type User struct {
	Attributes scim.Document
	// Active is false for a deprovisioned user too.
	Active bool
	// GroupRoles holds the roles that the user's groups give.
	GroupRoles []string
}

// The fields that a mapping can fill.
const (
	userNameField    = "userName"
	emailField       = "email"
	firstNameField   = "firstName"
	lastNameField    = "lastName"
	displayNameField = "displayName"
	RolesField       = "roles"
)

// Fields returns the names of the fields that a mapping can fill.
func Fields() []string {
	return []string{userNameField, emailField, firstNameField, lastNameField, displayNameField, RolesField}
}

// These keep a mapping from making every event many times as large as its user. A longer value counts as missing.
const (
	maxFieldBytes  = 4 << 10
	maxCustomBytes = 16 << 10
)

// Rules say how one organization's users become profiles. The zero value has no roles, attributes or mapping.
type Rules struct {
	catalogue catalogue
	// mapped holds the paths of the fields that the organization has mapped.
	mapped map[string]scim.Selector
	custom []customAttribute
}

type customAttribute struct {
	name string
	// selector is nil if the path cannot be read.
	selector *scim.Selector
}

// NewRules returns the rules for an organization with this mapping.
func NewRules(product model.Product, mapping model.Mapping) Rules {
	rules := Rules{catalogue: newCatalogue(product), mapped: map[string]scim.Selector{}}
	for _, field := range Fields() {
		if selector := parse(mapping[field]); selector != nil {
			rules.mapped[field] = *selector
		}
	}
	for _, attribute := range product.Attributes {
		rules.custom = append(rules.custom, customAttribute{attribute.Name, parse(cmp.Or(mapping[attribute.Name], attribute.Path))})
	}
	return rules
}

// parse returns nil for "". Any other path was checked when it was stored.
func parse(path string) *scim.Selector {
	selector, err := scim.NewSelector(path)
	if err != nil {
		return nil
	}
	return &selector
}

// Of returns a user's profile.
func (r Rules) Of(user User) Profile {
	d := user.Attributes
	storedName := d.Name(scim.User)
	ownName := withoutSoftDeletePrefix(storedName, user.Active)
	// Entra puts the prefix in whatever the customer fills from the user principal name.
	text := func(field, standard string) string {
		if value := r.text(d, field, standard); value != storedName {
			return withoutPrefixIfAddress(value, user.Active)
		}
		return ownName
	}
	userName := cmp.Or(text(userNameField, storedName), strings.TrimSpace(ownName))
	first, last := text(firstNameField, d.NamePart("givenName")), text(lastNameField, d.NamePart("familyName"))
	email := text(emailField, d.Email())
	if _, mapped := r.mapped[emailField]; email == "" && !mapped && model.IsAddress(userName) {
		email = userName
	}
	p := Profile{
		UserName: userName, Email: orNil(email), FirstName: orNil(first), LastName: orNil(last),
		DisplayName: cmp.Or(text(displayNameField, d.Name(scim.Group)), usable(d.NamePart("formatted")), strings.TrimSpace(first+" "+last), userName),
		Active:      user.Active, Roles: r.Roles(user), Custom: r.customValues(d),
	}
	if len(p.Roles) > 0 {
		p.Role = &p.Roles[0]
	}
	return p
}

// text returns the first text at a field's mapped path, or the standard value if the field is not mapped.
func (r Rules) text(d scim.Document, field, standard string) string {
	selector, mapped := r.mapped[field]
	if !mapped {
		return usable(standard)
	}
	if texts := selector.Texts(d); len(texts) > 0 {
		return usable(texts[0])
	}
	return ""
}

func usable(text string) string {
	if len(text) > maxFieldBytes {
		return ""
	}
	return strings.TrimSpace(text)
}

func orNil(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func (r Rules) customValues(d scim.Document) map[string]json.RawMessage {
	values, room := make(map[string]json.RawMessage, len(r.custom)), maxCustomBytes
	for _, attribute := range r.custom {
		var value json.RawMessage
		if attribute.selector != nil {
			value = attribute.selector.JSON(d, room)
		}
		values[attribute.name], room = value, room-len(value)
	}
	return values
}
