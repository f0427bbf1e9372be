package refusal

import (
	"net/http"
	"strings"

	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/libs/scim"
)

// Cause is a reason for refusals.
type Cause struct {
	// Title and Remedy are for the customer's IT admin.
	Title, Remedy string
	// Operator is what the product's team can do about it, or "".
	Operator string

	ends ending
}

var (
	badToken = &Cause{
		Title:  "The token is not accepted",
		Remedy: "It is missing, mistyped, expired or revoked, or it belongs to another SCIM URL. Create a new token, and enter it at the identity provider.",
		ends:   anyClient,
	}
	switchedOff = &Cause{
		Title:    "Provisioning is switched off",
		Remedy:   "Nothing is wrong at the identity provider. Ask support to switch provisioning on again.",
		Operator: "Switch SCIM on, on the organization’s overview.",
		ends:     anyRequest,
	}
	narrowToken = &Cause{
		Title:  "The token may not do this",
		Remedy: "It was issued only for reading, or only for writing. Create a new token, and enter it at the identity provider.",
		ends:   anyWrite,
	}
	wrongURL = &Cause{
		Title:  "The SCIM URL was entered wrongly",
		Remedy: "Enter the SCIM URL at the identity provider exactly as the setup shows it, without /Users or anything else on its end.",
		ends:   anyRequest,
	}
	unknownResource = &Cause{
		Title:    "The provider is changing users or groups that are not here",
		Remedy:   "They were deleted, or another connection created them. At the identity provider, unassign and assign them again, or restart provisioning.",
		Operator: "If another client owns them, move them with rollcall client transfer.",
	}
	userNameTaken = &Cause{
		Title:    "A user name is already taken",
		Remedy:   "Two people have the same user name, or another connection created this user. Give each person their own, and have the identity provider match users by userName.",
		Operator: "If another client owns the user, move them with rollcall client transfer.",
	}
	groupNameTaken = &Cause{
		Title:    "A group’s name is already taken",
		Remedy:   "Rename one of the groups at the identity provider, or link it to the existing group. If both must keep the name, ask support to allow that.",
		Operator: "Allow groups with the same name, under Settings.",
	}
	noExternalID = &Cause{
		Title:    "The externalId is missing or has changed",
		Remedy:   "In the identity provider’s attribute mappings, fill externalId from an id that never changes, such as the object id.",
		Operator: "This client requires an externalId. Okta sends none for groups, so require it of users alone there.",
	}
	missingValue = &Cause{
		Title:  "A required attribute is empty",
		Remedy: "Fill in the attribute that the reply names for these people, or map it from another field at the identity provider.",
	}
	badValue = &Cause{
		Title:    "The provider sends something that is not valid",
		Remedy:   "Correct or remove what the reply names in the identity provider’s attribute mappings, and then retry the failed users.",
		Operator: "If the organization is strict, turning that off under Settings accepts more.",
	}
	badFilter = &Cause{
		Title:  "The provider searches in a way that is not supported",
		Remedy: "Have the identity provider match users by userName, and groups by displayName.",
	}
	tooLarge = &Cause{
		Title:  "A request is too large",
		Remedy: "Remove large attributes, such as photos and certificates, from the identity provider’s mappings, or have it send smaller batches.",
	}
	guarded = &Cause{
		Title:    "Too many people are being removed at once",
		Remedy:   "Check that the identity provider’s assignments were not changed by mistake. If the removals are intended, ask support to let them through.",
		Operator: "Raise the limit under Settings, or allow removals for a while with POST /orgs/{slug}/guard/allow.",
	}
	tooFast = &Cause{
		Title:    "The provider sends requests too quickly",
		Remedy:   "Most providers slow down and retry by themselves. If this one does not, lower its request rate, or ask support for a higher limit.",
		Operator: "Raise the requests per second, under Settings.",
		ends:     anyRequest,
	}
	serverFault = &Cause{
		Title:    "The server could not answer",
		Remedy:   "Nothing is wrong at the identity provider. Retry the failed changes there, and tell support if this goes on.",
		Operator: "The server’s log has the cause under the request id. Run rollcall doctor.",
		ends:     anyWrite,
	}
	unsupported = &Cause{
		Title:  "The provider asks for something that is not supported",
		Remedy: "Check that the identity provider is set to SCIM 2.0, and that it provisions only users and groups.",
	}
)

// causeOf returns nil for a success, and for the refusals that are part of a provider's normal work.
func causeOf(o requestlog.Outcome, reply scim.ErrorResponse) *Cause {
	says := func(text string) bool { return strings.Contains(reply.Detail, text) }
	if o.IsSignal() {
		return causeOfSignal(o, reply)
	}
	switch o.Status {
	case http.StatusBadRequest:
		return causeOfBadRequest(reply)
	case http.StatusUnauthorized:
		return badToken
	case http.StatusForbidden:
		return either(says("switched off"), switchedOff, either(says("lacks the scope"), narrowToken, unsupported))
	case http.StatusNotFound:
		if says("base URL") || says("no such endpoint") {
			return wrongURL
		}
		// Providers read an id to see whether it exists, and a second delete has what it wants.
		return either(o.Method == http.MethodPut || o.Method == http.MethodPatch, unknownResource, nil)
	case http.StatusConflict:
		return either(o.Endpoint == "/Groups", groupNameTaken, userNameTaken)
	case http.StatusRequestEntityTooLarge:
		return tooLarge
	case http.StatusTooManyRequests:
		return either(says("mass removal"), guarded, tooFast)
	case http.StatusMethodNotAllowed, http.StatusNotImplemented:
		return unsupported
	}
	return either(o.Status >= http.StatusInternalServerError, serverFault, nil)
}

func causeOfBadRequest(reply scim.ErrorResponse) *Cause {
	switch {
	case reply.Type == "invalidFilter" || reply.Type == "tooMany":
		return badFilter
	case strings.Contains(reply.Detail, "externalId") && strings.Contains(reply.Detail, "this client"):
		return noExternalID
	case strings.HasSuffix(reply.Detail, " is required"):
		return missingValue
	}
	return badValue
}

func either(condition bool, then, otherwise *Cause) *Cause {
	if condition {
		return then
	}
	return otherwise
}
