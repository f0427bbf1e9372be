package adminapi

import (
	"net/http"

	"github.com/rollcall/rollcall/libs/scim"
)

// route is below /api/admin/v1. The parameters id and other are always ids.
type route struct {
	method, path string
	handle       func(*exchange) error
}

var (
	// onlyRead holds the routes that a read-only key may use although they are no GET.
	onlyRead = []string{"POST /orgs/:slug/sessions/introspect", "POST /invitations/inspect"}
	// selfLimiting holds the routes outside an organization that a key limited to one may use. Each applies the limit itself, or shows nothing of any organization.
	selfLimiting = []string{
		"GET /orgs", "POST /invitations/inspect", "POST /invitations/accept",
		"GET /roles", "GET /roles/:role", "GET /attributes", "GET /attributes/:name", "GET /branding",
	}
)

// scoped routes exist below an organization, and at the top for all of them.
var scoped = []route{
	{http.MethodGet, "/events", listEvents},
	{http.MethodGet, "/events/:sequence", getEvent},

	{http.MethodGet, "/audit", listActions},
	{http.MethodGet, "/activity", getActivity},
	{http.MethodGet, "/jobs", listJobs},
	{http.MethodPost, "/jobs/:kind/:id/retry", retryJob},
	{http.MethodGet, "/erasures", listErasures},
	{http.MethodGet, "/erasures/:id", getErasure},

	{http.MethodPost, "/webhooks", createWebhook},
	{http.MethodGet, "/webhooks", listWebhooks},
	{http.MethodGet, "/webhooks/:id", getWebhook},
	{http.MethodPatch, "/webhooks/:id", updateWebhook},
	{http.MethodDelete, "/webhooks/:id", deleteWebhook},
	{http.MethodPost, "/webhooks/:id/rotate-secret", rotateSecret},
	{http.MethodPost, "/webhooks/:id/ping", pingWebhook},
	{http.MethodPost, "/webhooks/:id/pause", pauseWebhook},
	{http.MethodPost, "/webhooks/:id/resume", resumeWebhook},
	{http.MethodPost, "/webhooks/:id/skip", skipEvent},
	{http.MethodPost, "/webhooks/:id/replay", replayWebhook},
	{http.MethodGet, "/webhooks/:id/attempts", listAttempts},
}

var unscoped = []route{
	{http.MethodPost, "/admin-keys", issueAdminKey},
	{http.MethodGet, "/admin-keys", listAdminKeys},
	{http.MethodDelete, "/admin-keys/:id", revokeAdminKey},
	{http.MethodPost, "/signing-keys", rotateSigningKey},
	{http.MethodGet, "/signing-keys", listSigningKeys},
	{http.MethodDelete, "/signing-keys/:id", removeSigningKey},

	{http.MethodPost, "/invitations/inspect", inspectInvitation},
	{http.MethodPost, "/invitations/accept", acceptInvitation},

	{http.MethodGet, "/branding", getBranding},
	{http.MethodPut, "/branding", setBranding},
	{http.MethodDelete, "/branding", removeBranding},
	{http.MethodGet, "/roles", listRoles},
	{http.MethodGet, "/roles/:role", getRole},
	{http.MethodPut, "/roles/:role", putRole},
	{http.MethodDelete, "/roles/:role", deleteRole},
	{http.MethodGet, "/attributes", listAttributes},
	{http.MethodGet, "/attributes/:name", getAttribute},
	{http.MethodPut, "/attributes/:name", putAttribute},
	{http.MethodDelete, "/attributes/:name", deleteAttribute},

	{http.MethodPost, "/orgs", createOrganization},
	{http.MethodGet, "/orgs", listOrganizations},
	{http.MethodGet, "/orgs/:slug", getOrganization},
	{http.MethodPatch, "/orgs/:slug", updateOrganization},
	{http.MethodDelete, "/orgs/:slug", deleteOrganization},
	{http.MethodGet, "/orgs/:slug/mapping", getMapping},
	{http.MethodPut, "/orgs/:slug/mapping", setMapping},
	{http.MethodGet, "/orgs/:slug/guard", getGuard},
	{http.MethodPost, "/orgs/:slug/guard/allow", allowRemovals},

	{http.MethodPost, "/orgs/:slug/clients", createClient},
	{http.MethodGet, "/orgs/:slug/clients", listClients},
	{http.MethodGet, "/orgs/:slug/clients/:client", getClient},
	{http.MethodPatch, "/orgs/:slug/clients/:client", updateClient},
	{http.MethodDelete, "/orgs/:slug/clients/:client", deleteClient},
	{http.MethodPost, "/orgs/:slug/clients/:client/transfer", transferResources},
	{http.MethodGet, "/orgs/:slug/clients/:client/syncs", listSyncs},
	{http.MethodPost, "/orgs/:slug/clients/:client/syncs/approve", approveSync},
	{http.MethodPut, "/orgs/:slug/clients/:client/google", ofClient(setGoogleSource)},
	{http.MethodGet, "/orgs/:slug/clients/:client/google", ofClient(getGoogleSource)},
	{http.MethodDelete, "/orgs/:slug/clients/:client/google", ofClient(removeGoogleSource)},
	{http.MethodPost, "/orgs/:slug/clients/:client/google/sync", ofClient(requestGoogleSync)},
	{http.MethodPost, "/orgs/:slug/clients/:client/google/dry-run", ofClient(dryRunGoogleSync)},
	{http.MethodGet, "/orgs/:slug/clients/:client/google/groups", ofClient(listGoogleGroups)},
	{http.MethodPost, "/orgs/:slug/clients/:client/imports/preview", previewImport},
	{http.MethodPost, "/orgs/:slug/clients/:client/imports", applyImport},

	{http.MethodPost, "/orgs/:slug/setup-links", createSetupLink},
	{http.MethodGet, "/orgs/:slug/setup-links", listSetupLinks},
	{http.MethodDelete, "/orgs/:slug/setup-links/:id", revokeSetupLink},

	{http.MethodGet, "/orgs/:slug/requests", listRequests},
	{http.MethodGet, "/orgs/:slug/requests/:id", getRequest},

	{http.MethodPost, "/orgs/:slug/tokens", issueToken},
	{http.MethodGet, "/orgs/:slug/tokens", listTokens},
	{http.MethodGet, "/orgs/:slug/tokens/:id", getToken},
	{http.MethodDelete, "/orgs/:slug/tokens/:id", revokeToken},

	{http.MethodPost, "/orgs/:slug/schemas", registerSchema},
	{http.MethodGet, "/orgs/:slug/schemas", listSchemas},
	{http.MethodDelete, "/orgs/:slug/schemas/:urn", removeSchema},

	{http.MethodGet, "/orgs/:slug/users", listResources(scim.User)},
	{http.MethodGet, "/orgs/:slug/users/:id", getUser},
	{http.MethodGet, "/orgs/:slug/aliases/:source", findAlias},
	{http.MethodGet, "/orgs/:slug/groups", listResources(scim.Group)},
	{http.MethodGet, "/orgs/:slug/groups/:id", getGroup},
	{http.MethodGet, "/orgs/:slug/groups/:id/members", listMembers},
	{http.MethodPut, "/orgs/:slug/users/:id/metadata", setMetadata(scim.User)},
	{http.MethodPut, "/orgs/:slug/groups/:id/metadata", setMetadata(scim.Group)},
	{http.MethodGet, "/orgs/:slug/users/:id/events", listEvents},
	{http.MethodPost, "/orgs/:slug/users/:id/verify-password", verifyPassword},
	{http.MethodPut, "/orgs/:slug/users/:id/linked-object", linkObject(scim.User)},
	{http.MethodDelete, "/orgs/:slug/users/:id/linked-object", linkObject(scim.User)},
	{http.MethodPut, "/orgs/:slug/groups/:id/linked-object", linkObject(scim.Group)},
	{http.MethodDelete, "/orgs/:slug/groups/:id/linked-object", linkObject(scim.Group)},

	{http.MethodPost, "/orgs/:slug/users/:id/invitation", inviteUser},
	{http.MethodGet, "/orgs/:slug/users/:id/invitation", getInvitation},

	{http.MethodPost, "/orgs/:slug/users/:id/sessions", issueSession},
	{http.MethodGet, "/orgs/:slug/users/:id/sessions", listSessions},
	{http.MethodDelete, "/orgs/:slug/users/:id/sessions", revokeSessions},
	{http.MethodDelete, "/orgs/:slug/users/:id/sessions/:other", revokeSession},
	{http.MethodPost, "/orgs/:slug/sessions/introspect", introspect},

	{http.MethodPut, "/orgs/:slug/groups/:id/roles", setGroupRoles},
	{http.MethodGet, "/orgs/:slug/roles", listGroupRoles},
	{http.MethodGet, "/orgs/:slug/users/:id/roles", getUserRoles},

	{http.MethodPost, "/orgs/:slug/keyrings", createKeyring},
	{http.MethodGet, "/orgs/:slug/keyrings", listKeyrings},
	{http.MethodGet, "/orgs/:slug/keyrings/:id", getKeyring},
	{http.MethodDelete, "/orgs/:slug/keyrings/:id", deleteKeyring},
	{http.MethodPost, "/orgs/:slug/keyrings/:id/rotate", rotateKeyring},
	{http.MethodGet, "/orgs/:slug/keyrings/:id/members", listKeyringMembers},
	{http.MethodGet, "/orgs/:slug/keyrings/:id/grants", listGrants},
	{http.MethodPut, "/orgs/:slug/keyrings/:id/grants/:other", setGrant},
	{http.MethodDelete, "/orgs/:slug/keyrings/:id/grants/:other", setGrant},
	{http.MethodPut, "/orgs/:slug/users/:id/public-key", registerPublicKey},
	{http.MethodGet, "/orgs/:slug/users/:id/keyrings", listHeldKeyrings},
	{http.MethodGet, "/orgs/:slug/users/:id/keyrings/:other", getHeldKeyring},

	{http.MethodGet, "/orgs/:slug/deprovisioned-users", listDeprovisioned},
	{http.MethodGet, "/orgs/:slug/users/:id/receipt", getReceipt},
	{http.MethodDelete, "/orgs/:slug/users/:id", eraseUser},
}
