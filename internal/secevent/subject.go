package secevent

import (
	"cmp"
	"encoding/json"
	"net/url"
	"reflect"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

// Subject is a subject identifier of RFC 9493, or a complex subject of the Shared Signals Framework.
type Subject struct {
	Format  string `json:"format"`
	Email   string `json:"email"`
	Issuer  string `json:"iss"`
	Subject string `json:"sub"`
	ID      string `json:"id"`
	// Aliases are other names of one subject.
	Aliases []Subject `json:"identifiers"`
	// User is the member of a complex subject. Its others, such as a session or a device, mean nothing outside the provider.
	User *Subject `json:"user"`
}

const maxIdentifiers = 10

// formats holds those that can name a user.
var formats = []string{"email", "iss_sub", "opaque"}

// identifiersOf returns, each once, those of some subjects that could name a user. Subjects may be nil, but not all of them.
// It passes over other formats, but a subject that lacks what its own format needs is an error unless another serves.
func identifiersOf(subjects ...*Subject) (all []Subject, _ error) {
	var given []Subject
	for _, s := range subjects {
		if s == nil {
			continue
		}
		// A complex subject has no format in Okta's events.
		if s = cmp.Or(s.User, s); s.Format == "aliases" {
			given = append(given, s.Aliases...)
		} else {
			given = append(given, *s)
		}
	}
	for _, s := range given {
		if s.Keys() != nil && !slices.ContainsFunc(all, func(known Subject) bool { return reflect.DeepEqual(known, s) }) {
			all = append(all, s)
		}
		if len(all) > maxIdentifiers {
			return nil, InvalidRequest.Errorf("the subject may have at most %d identifiers", maxIdentifiers)
		}
	}
	if all == nil && (given == nil || slices.ContainsFunc(given, func(s Subject) bool { return slices.Contains(formats, s.Format) })) {
		return nil, errNoUser
	}
	return all, nil
}

var errNoUser = InvalidRequest.Errorf("sub_id must name a user in the format email (with email), iss_sub (with iss and sub) or opaque (with id)")

// Keys returns how to look for the user, in rounds: a round counts only if those before it have found nobody.
// So an id is never taken for another person's userName while its own user exists. It returns nil for a subject that cannot name a user.
func (s Subject) Keys() (rounds [][]model.UserKey) {
	var value string
	var attributes [][]string
	switch {
	case s.Format == "email":
		value, attributes = strings.TrimSpace(s.Email), [][]string{{model.KeyUserName, model.KeyEmail}}
	case s.Format == "iss_sub" && s.Issuer != "":
		value, attributes = s.Subject, [][]string{{model.KeyExternalID}, {model.KeyID}, {model.KeyUserName}}
	case s.Format == "opaque":
		value, attributes = s.ID, [][]string{{model.KeyID}, {model.KeyExternalID}}
	}
	if value == "" || !scim.IsText(value) {
		return nil
	}
	rounds = make([][]model.UserKey, len(attributes))
	for i, round := range attributes {
		for _, attribute := range round {
			rounds[i] = append(rounds[i], model.UserKey{Attribute: attribute, Value: value})
		}
	}
	return rounds
}

// IsForeign reports whether the subject is an id of another issuer than the one that sent it, under which it could be anybody's.
// Only hosts are compared, because a provider's issuers of ID tokens and of signals often differ in their paths.
func (s Subject) IsForeign(sender string) bool {
	return s.Format == "iss_sub" && !strings.EqualFold(hostOf(s.Issuer), hostOf(sender))
}

func hostOf(issuer string) string {
	if parsed, err := url.Parse(issuer); err == nil && parsed.Host != "" {
		return parsed.Host
	}
	return issuer
}

// named is what has a subject. Early drafts called it subject, and Okta's events still do.
type named struct {
	SubjectID *Subject `json:"sub_id"`
	Subject   *Subject `json:"subject"`
}

// ParseRevocation returns the identifiers in the body of a Global Token Revocation request.
func ParseRevocation(body []byte) ([]Subject, error) {
	var request named
	if json.Unmarshal(body, &request) != nil {
		return nil, InvalidRequest.Errorf(`the body must be JSON like {"sub_id": {"format": "email", "email": "ada@example.com"}}`)
	}
	identifiers, err := identifiersOf(cmp.Or(request.SubjectID, request.Subject))
	if identifiers == nil {
		return nil, cmp.Or(err, errNoUser)
	}
	return identifiers, nil
}
