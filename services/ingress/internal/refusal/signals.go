package refusal

import (
	"net/http"
	"strings"

	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/libs/scim"
)

var (
	untrustedSignal = &Cause{
		Title:    "Sign-outs come from a sender that is not trusted",
		Remedy:   "Compare the values under Security signals with those at the identity provider, and check that the token is not revoked. Until they match, nobody is signed out.",
		Operator: "For a JWT in the Authorization header, the server’s log has the reason in the field jwt.",
		ends:     anyClient,
	}
	keysOutOfReach = &Cause{
		Title:  "The identity provider’s keys cannot be fetched",
		Remedy: "Check the issuer and the URL of its keys under Security signals. They must be reachable from the internet, over https.",
		ends:   anyClient,
	}
	narrowSignalToken = &Cause{
		Title:  "The token may not sign users out",
		Remedy: "A token for provisioning cannot do that. Create one under Security signals.",
		ends:   anyClient,
	}
	unknownSubject = &Cause{
		Title:  "Sign-outs name users who are not here",
		Remedy: "Check that these people are provisioned through this connection. Have the identity provider name them by their email address.",
		ends:   anyRequest,
	}
	badSignal = &Cause{
		Title:  "Sign-outs are not valid",
		Remedy: "Correct what the reply names at the identity provider. Until then, these users are not signed out.",
		ends:   anyClient,
	}
)

func causeOfSignal(o requestlog.Outcome, reply scim.ErrorResponse) *Cause {
	switch code := secevent.Code(reply.Type); {
	case o.Status < http.StatusBadRequest:
		return nil
	case o.Status >= http.StatusInternalServerError:
		return either(strings.Contains(reply.Detail, "keys could not be fetched"), keysOutOfReach, serverFault)
	case o.Status == http.StatusTooManyRequests:
		return tooFast
	case strings.Contains(reply.Detail, "switched off"):
		return switchedOff
	case o.Status == http.StatusUnauthorized, code == secevent.InvalidKey, code == secevent.InvalidIssuer, code == secevent.InvalidAudience:
		return untrustedSignal
	case o.Status == http.StatusForbidden, code == secevent.AccessDenied:
		return narrowSignalToken
	}
	return either(o.Status == http.StatusNotFound, unknownSubject, badSignal)
}
